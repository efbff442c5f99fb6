#include "device/plant.h"

#include <stdlib.h>

#include "base/escape.h"

enum { BUCKETS = 2 * PLANT_MAX_STATIONS };

struct plant {
    struct binding bindings[MODBUS_UNITS];
    char *labels[MODBUS_UNITS];
    struct station *stations[PLANT_MAX_STATIONS], *buckets[BUCKETS];
    size_t station_count;
    struct memory *broadcast; /* for decoding broadcasts, when all bound units are alike */
    struct values *values, *scratch;
    struct decoded decoded;
};

struct plant *plant_new(void)
{
    struct plant *plant = xcalloc(1, sizeof *plant);
    plant->values = values_new();
    plant->scratch = values_new();
    return plant;
}

void plant_free(struct plant *plant)
{
    if (!plant)
        return;
    for (size_t i = 0; i < plant->station_count; i++) {
        memory_release(plant->stations[i]->memory);
        free(plant->stations[i]);
    }
    for (size_t unit = 0; unit < MODBUS_UNITS; unit++)
        free(plant->labels[unit]);
    memory_release(plant->broadcast);
    values_free(plant->values);
    values_free(plant->scratch);
    free(plant);
}

void station_bind(struct station *station, const struct binding *binding)
{
    station->initial = *binding;
    memory_release(station->memory);
    station->memory = memory_new(&station->initial);
    memset(station->recent, 0, sizeof station->recent);
}

static void choose_broadcast_binding(struct plant *plant)
{
    struct binding common = {0};
    bool alike = true;
    for (size_t unit = 1; unit < MODBUS_UNITS; unit++) {
        const struct binding *binding = &plant->bindings[unit];
        if (binding->device && common.device)
            alike = alike && binding->device == common.device && binding->order == common.order;
        else if (binding->device)
            common = *binding;
    }
    memory_release(plant->broadcast);
    plant->broadcast = alike ? memory_new(&common) : NULL;
}

void plant_bind(struct plant *plant, uint8_t unit, const struct binding *binding)
{
    plant->bindings[unit] = *binding;
    for (size_t i = 0; i < plant->station_count; i++)
        if (plant->stations[i]->unit == unit)
            station_bind(plant->stations[i], binding);
    choose_broadcast_binding(plant);
}

void plant_label(struct plant *plant, uint8_t unit, const char *label)
{
    if (!plant->labels[unit])
        plant->labels[unit] = xcalloc(LABEL_SIZE, 1);
    escape_printable_into(plant->labels[unit], LABEL_SIZE, label, strlen(label));
}

const struct binding *plant_binding(const struct plant *plant, uint8_t unit)
{
    return &plant->bindings[unit];
}

const char *plant_unit_label(const struct plant *plant, uint8_t unit)
{
    return plant->labels[unit];
}

static struct station *find_station(struct plant *plant, const struct endpoint *server, uint8_t unit)
{
    size_t bucket = unit;
    if (server->address_size)
        bucket += (size_t)251 * (crc_of(server->address, server->address_size) + 7U * server->port);
    for (; plant->buckets[bucket %= BUCKETS]; bucket++)
        if (plant->buckets[bucket]->unit == unit && endpoint_equal(&plant->buckets[bucket]->server, server))
            return plant->buckets[bucket];
    if (plant->station_count == PLANT_MAX_STATIONS)
        return NULL;
    struct station *station = xcalloc(1, sizeof *station);
    *station =
        (struct station){.index = plant->station_count, .server = *server, .unit = unit, .label = plant->labels[unit]};
    station_bind(station, &plant->bindings[unit]);
    return plant->buckets[bucket] = plant->stations[plant->station_count++] = station;
}

static int word_before_mask(const struct station *station, const struct transaction *transaction)
{
    uint16_t address = transaction->asked.values[FIELD_ADDRESS];
    size_t slot = address % RECENT_WORDS;
    bool known = station && pdu_has(&transaction->asked, FIELD_AND_MASK) && station->recent[slot].known &&
                 station->recent[slot].address == address;
    return known ? station->recent[slot].word : UNKNOWN_WORD;
}

const struct decoded *plant_decode(struct plant *plant, const struct transaction *transaction)
{
    struct station *station =
        find_station(plant, &transaction_first_piece(transaction)->route.server, transaction->unit);
    struct memory *memory = station ? station->memory : NULL;
    if (!memory && transaction->status == STATUS_BROADCAST)
        memory = plant->broadcast;
    plant->decoded =
        (struct decoded){transaction, station, memory, word_before_mask(station, transaction), plant->values};
    decode_transaction(plant->values, transaction, memory, plant->decoded.word_before);
    return &plant->decoded;
}

static void remember_word(struct station *station, const struct value *value, bool known)
{
    size_t slot = value->words.address % RECENT_WORDS;
    station->recent[slot].address = value->words.address;
    station->recent[slot].word = value_word(value, 0);
    station->recent[slot].known = known;
}

/* A write that was not `confirmed` may or may not have happened, so what it touched is no longer known. */
static void remember_values(struct station *station, const struct transaction *transaction, const struct values *values,
                            bool confirmed)
{
    bool masked = pdu_has(&transaction->asked, FIELD_AND_MASK);
    for (size_t i = 0; i < values->count; i++) {
        const struct value *value = &values->items[i];
        if (!value->entry)
            continue;
        if (value->words.table == TABLE_HOLDING && value->entry->words == 1)
            remember_word(station, value, confirmed && (!masked || value->inferred));
        bool known = confirmed && value->kind == VALUE_NUMBER;
        if (value->entry->slot >= 0 && (value->kind != VALUE_PARTIAL || value->words.written))
            memory_store(&station->memory, value->entry->slot,
                         known ? (struct remembered){true, value->number} : (struct remembered){0});
    }
}

static void learn_from_broadcast(struct plant *plant, const struct decoded *decoded)
{
    for (size_t i = 0; i < plant->station_count; i++) {
        struct station *station = plant->stations[i];
        if (!station->memory || !endpoint_equal(&station->server, &decoded->transaction->request->route.server))
            continue;
        decode_transaction(plant->scratch, decoded->transaction, station->memory, UNKNOWN_WORD);
        remember_values(station, decoded->transaction, plant->scratch, false);
    }
}

static void follow_new_address(struct plant *plant, struct station *station, const struct values *values)
{
    for (size_t i = 0; i < values->count; i++) {
        const struct value *value = &values->items[i];
        int64_t unit;
        if (value->kind != VALUE_NUMBER || !value->words.written || !value->entry->sets_address ||
            value->entry->needs_restart || !decimal_to_int(value->number, &unit) || unit < 1 || unit >= MODBUS_UNITS)
            continue;
        struct station *moved = find_station(plant, &station->server, (uint8_t)unit);
        if (moved && moved != station) {
            memory_release(moved->memory);
            moved->memory = station->memory;
            moved->label = station->label ? station->label : moved->label;
            station->memory = NULL;
        }
        return;
    }
}

void plant_learn(struct plant *plant, const struct decoded *decoded)
{
    const struct transaction *transaction = decoded->transaction;
    if (transaction->status == STATUS_BROADCAST) {
        learn_from_broadcast(plant, decoded);
    } else if (transaction->status == STATUS_OK && station_device(decoded->station)) {
        remember_values(decoded->station, transaction, decoded->values, true);
        if (transaction_writes(transaction))
            follow_new_address(plant, decoded->station, decoded->values);
    }
}

void plant_rewind(struct plant *plant)
{
    for (size_t i = 0; i < plant->station_count; i++) {
        struct station *station = plant->stations[i];
        station_bind(station, &station->initial);
        station->label = plant->labels[station->unit];
    }
}

size_t plant_station_count(const struct plant *plant)
{
    return plant->station_count;
}

struct station *plant_station(const struct plant *plant, size_t index)
{
    return plant->stations[index];
}

int station_compare(const void *a, const void *b)
{
    const struct station *first = *(const struct station *const *)a, *second = *(const struct station *const *)b;
    int by_host = memcmp(first->server.address, second->server.address, sizeof first->server.address);
    if (by_host || first->server.port != second->server.port)
        return by_host ? by_host : first->server.port - second->server.port;
    return first->unit - second->unit;
}

const char *station_name(const struct station *station, char buffer[STATION_NAME_SIZE])
{
    char server[ENDPOINT_TEXT_SIZE];
    if (station->server.address_size)
        format_into(buffer, STATION_NAME_SIZE, "%u at %s", station->unit, endpoint_describe(&station->server, server));
    else
        format_into(buffer, STATION_NAME_SIZE, "%u", station->unit);
    return buffer;
}
