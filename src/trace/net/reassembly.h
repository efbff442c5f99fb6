/* Puts one direction of a TCP connection in order, without its retransmissions. */
#pragma once

#include "trace/net/packet.h"

enum { REASSEMBLY_MAX_HELD = 64, REASSEMBLY_BUDGET = 1024 * 1024 };

/* `bytes` is NULL where the capture has missed some. */
typedef void stream_handler(void *context, nanos time, const uint8_t *bytes, size_t size);

struct reassembly {
    stream_handler *handler;
    void *context;
    size_t *held_total; /* bytes held by all connections */
    bool started;
    uint32_t next;
    struct early *held; /* segments that came before their turn, in order */
    size_t held_count;
};

void reassembly_add(struct reassembly *stream, const struct segment *segment);

/* The other side has seen everything before `sequence`, so what we lack of that will not come again. */
void reassembly_acknowledge(struct reassembly *stream, uint32_t sequence);

/* Hands on all that is held. */
void reassembly_finish(struct reassembly *stream);
