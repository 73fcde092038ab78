#include "experiments/harness/report/page.h"

#include "formats/output.h"

#include <stdlib.h>
#include <string.h>

mint_status page_fill(const Store *store, const char *name, const char *template, Facts *facts,
                      mint_error *error) {
    mint_status status = MINT_OK;
    char path[PATH_MAX];
    Output page = {0};
    TRY(store_draft(store, name, path, error));
    TRY(output_open(&page, path, error));
    TRY(template_fill(name, template, facts, page.stream, error));
    TRY(output_commit(&page, error));
done:
    output_discard(&page);
    facts_free(facts);
    return status;
}

mint_status embedded_rows(const Schema *schema, const char *name, const char *text, Records *rows,
                          mint_error *error) {
    char *body = strdup(strchr(text, '\n') + 1);
    mint_status status =
        body ? records_parse(schema, body, name, 2, rows, error) : OUT_OF_MEMORY(error);
    free(body);
    return status;
}
