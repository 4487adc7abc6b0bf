<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-intima-scenario">
    <comment>Intima scenario</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.intima.Intima"/>
    <glob pattern="*.intima"/>
  </mime-type>
  <mime-type type="application/x-intima-lesson">
    <comment>Intima lesson</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.intima.Intima"/>
    <glob pattern="*.intima-lesson"/>
  </mime-type>
</mime-info>
