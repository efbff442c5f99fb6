#include "analysis/finding.h"

#include <stdlib.h>

const char *finding_id_name(enum finding_id id)
{
    static const char *const NAMES[FINDING_IDS] = {
        "no-traffic",    "swapped-wires",     "wrong-line-settings", "flow-control-loss",
        "swapped-crc",   "two-masters",       "duplicate-address",   "echo",
        "late-response", "silent-unit",       "turnaround-noise",    "damaged-frames",
        "broken-frame",  "short-gap",         "word-order",          "address-offset",
        "device-rule",   "flaky-unit",        "exceptions",          "overload",
        "capture-loss",  "device-suggestion",
    };
    return NAMES[id];
}

const char *severity_name(enum severity severity)
{
    static const char *const NAMES[] = {"error", "warning", "note"};
    return NAMES[severity];
}

struct finding *findings_add(struct findings *findings, enum finding_id id, enum severity severity,
                             const struct tally *tally, const char *advice)
{
    findings->items = grow_by_one(findings->items, findings->count, sizeof *findings->items);
    struct finding *finding = &findings->items[findings->count++];
    *finding = (struct finding){.id = id, .severity = severity, .unit = NO_UNIT, .tally = *tally, .advice = advice};
    return finding;
}

struct finding *findings_add_for(struct findings *findings, const struct station *station, enum finding_id id,
                                 enum severity severity, const struct tally *tally, const char *advice)
{
    char name[STATION_NAME_SIZE];
    struct finding *finding = findings_add(findings, id, severity, tally, advice);
    finding->unit = station->unit;
    finding->server = station->server;
    text_printf(&finding->message, "Unit %s ", station_name(station, name));
    if (station->label)
        text_printf(&finding->message, "(%s) ", station->label);
    return finding;
}

bool findings_have(const struct findings *findings, enum finding_id id, const struct station *station)
{
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        if (finding->id != id || finding->severity == SEVERITY_NOTE)
            continue;
        if (!station || finding->unit == NO_UNIT ||
            (finding->unit == station->unit && endpoint_equal(&finding->server, &station->server)))
            return true;
    }
    return false;
}

static int compare_findings(const void *a, const void *b)
{
    const struct finding *first = a, *second = b;
    int by_note = (first->severity == SEVERITY_NOTE) - (second->severity == SEVERITY_NOTE);
    if (by_note || first->id != second->id)
        return by_note ? by_note : (int)first->id - (int)second->id;
    if (first->tally.count != second->tally.count)
        return first->tally.count > second->tally.count ? -1 : 1;
    return strcmp(first->message.data, second->message.data);
}

void findings_sort(struct findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        text_string(&findings->items[i].message);
    if (findings->count)
        qsort(findings->items, findings->count, sizeof *findings->items, compare_findings);
}

void findings_free(struct findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        text_free(&findings->items[i].message);
    free(findings->items);
    *findings = (struct findings){0};
}
