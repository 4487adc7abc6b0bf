<worksheet><cols><col min="4" max="5" hidden="1"/></cols><sheetData>
<si><t>Depth (_x00B5_m)</t></si>
<row r="1"><c r="A1" t="inlineStr"><is><t>Mouse</t></is></c><c t="s"><v>0</v></c><c t="str"><f>A1</f><v>CD68</v></c></row>
<row r="2"><c r="A2" t="inlineStr"><is><t>m1</t></is></c><c s="3"><v>0</v></c><c s="2"><v>0.6</v></c><c t="b"><v>1</v></c></row>
<row r="3" hidden="1"><c r="B3" s="1"><v>45778</v></c><c><f>1+1</f></c></row>
<row r="4"><c r="B4"><v>100</v></c><c t="inlineStr"><is><t>104 ± 11</t></is></c><c t="d"><v>2025-05-01</v></c></row>
<row r="5"><c r="B5" t="inlineStr"><is><t>150-250</t></is></c><c><v>7</v></c><c t="e"><v>#N/A</v></c></row>
</sheetData><mergeCells><mergeCell ref="A2:A5"/></mergeCells></worksheet>
