#include "support/packages.h"

#include <string.h>
#include <zip.h>

GBytes *zip_of(const char *const *parts) {
  zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
  zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
  zip_source_keep(buffer);
  for (; *parts; parts += 2) {
    zip_source_t *content = zip_source_buffer(archive, parts[1], strlen(parts[1]), 0);
    zip_set_file_compression(archive, zip_file_add(archive, parts[0], content, 0), ZIP_CM_DEFLATE,
                             1);
  }

  zip_stat_t status;
  g_assert_true(zip_close(archive) == 0 && zip_source_stat(buffer, &status) == 0 &&
                zip_source_open(buffer) == 0);
  void *packed = g_malloc(status.size);
  zip_source_read(buffer, packed, status.size);
  zip_source_close(buffer);
  zip_source_free(buffer);
  return g_bytes_new_take(packed, status.size);
}

GBytes *xlsx_of(const char *sheet, const char *second_sheet, const char *strings) {
  static const char links[] =
      "<r><Relationship Id='a' Type='x/worksheet' Target='/my%20sheets/s.xml'/>"
      "<Relationship Id='b' Type='x/worksheet' Target='../my sheets/./t.xml'/>"
      "<Relationship Id='c' Type='x/sharedStrings' Target='words.xml'/>"
      "<Relationship Id='d' Type='x/styles' Target='looks.xml'/></r>";
  static const char styles[] =
      "<s><numFmts><numFmt numFmtId='170' formatCode='0\\ &quot;µm&quot;'/></numFmts>"
      "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='16'/>"
      "<xf numFmtId='9'/><xf numFmtId='170'/></cellXfs></s>";
  g_autofree char *book =
      g_strdup_printf("<w><sheet name='S' r:id='a'/>%s<calcPr fullCalcOnLoad='1'/></w>",
                      second_sheet ? "<sheet name='T' r:id='b'/>" : "");

  const char *const parts[][2] = {
      {"_rels/.rels", "<r><Relationship Type='x/officeDocument' Target='a/book.xml'/></r>"},
      {"a/book.xml", book},
      {"a/_rels/book.xml.rels", links},
      {"a/looks.xml", styles},
      {"a/words.xml", strings},
      {"my sheets/s.xml", sheet},
      {"my sheets/t.xml", second_sheet ? second_sheet : ""},
      {NULL},
  };
  return zip_of((const char *const *)parts);
}

GBytes *ods_of(const char *content) {
  return zip_of((const char *const[]){"content.xml", content, NULL});
}
