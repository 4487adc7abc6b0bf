<document><style name="h"><table-properties display="false"/></style><table name="H" style-name="h"/>
<table name="S"><table-column number-columns-repeated="2"/><table-column visibility="collapse"/>
<table-row><table-cell value-type="string"><annotation><p>Note</p></annotation><p>Depth<s/>(µm)</p></table-cell><table-cell number-rows-spanned="2"><p>I</p></table-cell></table-row>
<table-row><table-cell value-type="float" value="0"><p>0 µm</p></table-cell><covered-table-cell/><table-cell formula="of:=1"/></table-row>
<table-row number-rows-repeated="2"><table-cell value-type="percentage" value="0.5" number-columns-repeated="2"/></table-row>
<table-row visibility="filter"><table-cell value-type="date"><p>01.05.25</p></table-cell></table-row>
<table-row><table-cell value-type="float" value="90"/><table-cell value-type="float" value="7"/></table-row>
</table></document>
