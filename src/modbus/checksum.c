#include "modbus/checksum.h"

/* The CRC is linear, so each entry is the sum of the entries for its bits (polynomial 0xA001). */
#define TERM(byte, bit, value) ((((byte) >> (bit)) & 1) * (value))
#define ENTRY(b)                                                                                              \
    (TERM(b, 0, 0xc0c1) ^ TERM(b, 1, 0xc181) ^ TERM(b, 2, 0xc301) ^ TERM(b, 3, 0xc601) ^ TERM(b, 4, 0xcc01) ^ \
     TERM(b, 5, 0xd801) ^ TERM(b, 6, 0xf001) ^ TERM(b, 7, 0xa001))
#define ENTRIES_4(b) ENTRY(b), ENTRY((b) + 1), ENTRY((b) + 2), ENTRY((b) + 3)
#define ENTRIES_16(b) ENTRIES_4(b), ENTRIES_4((b) + 4), ENTRIES_4((b) + 8), ENTRIES_4((b) + 12)
#define ENTRIES_64(b) ENTRIES_16(b), ENTRIES_16((b) + 16), ENTRIES_16((b) + 32), ENTRIES_16((b) + 48)

const uint16_t CRC_TABLE[256] = {ENTRIES_64(0), ENTRIES_64(64), ENTRIES_64(128), ENTRIES_64(192)};

uint16_t crc_of(const uint8_t *bytes, size_t size)
{
    uint16_t crc = CRC_START;
    for (size_t i = 0; i < size; i++)
        crc = crc_step(crc, bytes[i]);
    return crc;
}

size_t crc_append(uint8_t *frame, size_t size)
{
    uint16_t crc = crc_of(frame, size);
    frame[size] = (uint8_t)crc;
    frame[size + 1] = (uint8_t)(crc >> 8);
    return size + CRC_SIZE;
}

uint8_t lrc_of(const uint8_t *bytes, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += bytes[i];
    return (uint8_t)-sum;
}
