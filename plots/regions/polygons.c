#include "plots/regions.h"

#include "formats/output.h"

#include <stdlib.h>

static int largest_first(const void *left, const void *right) {
    const Region *a = left, *b = right;
    return a->area != b->area ? (a->area < b->area) - (a->area > b->area) : a->first - b->first;
}

mint_status region_map_save(RegionMap *map, const char *path, mint_error *error) {
    static const char *const integral[] = {"", "0", "1"};
    Output output;
    RETURN_IF_FAILED(output_open(&output, path, error));
    qsort(map->region, (size_t)map->regions, sizeof(Region), largest_first);
    fputs("integral,area,l1,l2,l3,removed,corners\n", output.stream);
    for (int r = 0; r < map->regions; r++) {
        const Region *region = &map->region[r];
        fprintf(output.stream, "%s,%.15g,%.15g,%.15g,%.15g,%.15g",
                integral[region->kind - REGION_UNRESOLVED], region->area, region->loss.l1,
                region->loss.l2, region->loss.l3, region->removed);
        for (int k = 0; k < region->corners; k++) {
            Alpha at = map->corner[region->first + k];
            fprintf(output.stream, "%c%.15g %.15g %.15g", k ? ';' : ',', at.a1, at.a2, at.a3);
        }
        fputc('\n', output.stream);
    }
    return output_commit(&output, error);
}
