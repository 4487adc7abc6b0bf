<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/intima/ui">
    <file>explore-controls.ui</file>
    <file>explore-page.ui</file>
    <file>export-dialog.ui</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>lesson-panel.ui</file>
    <file>lessons-page.ui</file>
    <file>model-page.ui</file>
    <file>notice.ui</file>
    <file>parameter-row.ui</file>
    <file>range-editor.ui</file>
    <file>sidebar.ui</file>
    <file>summary-view.ui</file>
    <file>time-bar.ui</file>
    <file>time-scale.ui</file>
    <file>treatments.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file alias="icons/scalable/actions/intima-lesion-symbolic.svg">intima-lesion-symbolic.svg</file>
    <file alias="icons/scalable/actions/intima-lessons-symbolic.svg">intima-lessons-symbolic.svg</file>
    <file alias="icons/scalable/actions/intima-model-symbolic.svg">intima-model-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.intima.Intima.svg">org.intima.Intima.svg</file>
  </gresource>
</gresources>
