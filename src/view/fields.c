#include "view/fields.h"

#include <stdlib.h>

#include "output/summary.h"

struct builder {
    struct fields fields;
    const struct row *row;
    enum row_piece piece;
};

const char *fields_piece_name(const struct row *row, enum row_piece piece)
{
    static const char *const NAMES[ROW_PIECES] = {"Request", "Echo", "Response"};
    if (row->kind == ROW_STRAY)
        return row->pieces[0]->kind == PIECE_BAD ? "Bad frame" : "Junk";
    return NAMES[piece];
}

/* The name is appended after begin_line(), and the text after begin_text(). */
static struct text *begin_line(struct builder *builder, unsigned depth, size_t offset, size_t size)
{
    struct fields *fields = &builder->fields;
    text_char(&fields->strings, '\0');
    fields->lines = grow_by_one(fields->lines, fields->count, sizeof *fields->lines);
    fields->lines[fields->count++] =
        (struct field_line){builder->piece, offset, size, depth, .name = fields->strings.size};
    return &fields->strings;
}

static struct text *begin_text(struct builder *builder, bool is_fault)
{
    struct fields *fields = &builder->fields;
    text_char(&fields->strings, '\0');
    fields->lines[fields->count - 1].text = fields->strings.size;
    fields->lines[fields->count - 1].is_fault = is_fault;
    return &fields->strings;
}

static struct text *add_field(struct builder *builder, const char *name, size_t offset, size_t size, bool is_fault)
{
    text_add(begin_line(builder, 1, offset, size), name);
    return begin_text(builder, is_fault);
}

static void add_value(struct builder *builder, const struct value *value, size_t offset)
{
    bool bits = table_holds_bits(value->words.table);
    if (value->kind != VALUE_RAW) {
        size_t size = bits ? 1 : 2 * (size_t)value->words.count;
        summary_value_name(begin_line(builder, 2, offset + value->first_bit / 8, size), value, 0);
        summary_value(begin_text(builder, value->out_of_range), value);
        return;
    }
    for (size_t i = 0; i < value->words.count; i++) {
        summary_value_name(begin_line(builder, 2, offset + (bits ? (value->first_bit + i) / 8 : 2 * i), bits ? 1 : 2),
                           value, i);
        text_uint(begin_text(builder, false), value_word(value, i));
        if (!bits)
            text_printf(&builder->fields.strings, " (0x%04x)", value_word(value, i));
    }
}

static void add_values(struct builder *builder, const struct piece *frame)
{
    const struct values *values = builder->row->decoded.values;
    for (size_t i = 0; i < values->count; i++) {
        const struct value *value = &values->items[i];
        if (builder->piece != (value->words.written ? ROW_REQUEST : ROW_RESPONSE))
            continue;
        /* The result of a mask write lies in no frame. */
        uintptr_t offset = (uintptr_t)value->words.data - (uintptr_t)frame->bytes;
        add_value(builder, value, MIN(offset, frame->size));
    }
}

static void add_layout(struct builder *builder, const struct piece *frame, const struct pdu *pdu, enum role role)
{
    size_t offset = 2;
    if (pdu->state != PDU_COMPLETE) {
        size_t size = piece_pdu_size(frame) - 1;
        if (size)
            text_spaced_hex(add_field(builder, "data", offset, size, false), frame->bytes + offset, size);
        return;
    }
    for (const uint8_t *field = pdu_fields(pdu, role); *field != FIELD_END; offset += pdu_field_size(pdu, *field++))
        summary_field(
            add_field(builder, field_name(*field), offset, pdu_field_size(pdu, *field), *field == FIELD_EXCEPTION), pdu,
            *field, decoded_device(&builder->row->decoded));
    add_values(builder, frame);
}

static void add_check(struct builder *builder, const struct piece *piece)
{
    size_t size = encoding_check_size(piece->encoding);
    uint8_t due[MODBUS_MAX_RTU + CRC_SIZE];
    if (!size || piece->size <= size + 1 || piece->flags & PIECE_TRUNCATED)
        return;
    size_t offset = piece->size - size;
    memcpy(due, piece->bytes, offset);
    if (size == CRC_SIZE)
        crc_append(due, offset);
    else
        due[offset] = lrc_of(due, offset);
    bool holds = memcmp(due + offset, piece->bytes + offset, size) == 0;
    struct text *text = add_field(builder, size == CRC_SIZE ? "CRC" : "LRC", offset, size, !holds);
    text_spaced_hex(text, piece->bytes + offset, size);
    text_add(text, holds ? " (correct)" : " (wrong: these bytes call for ");
    if (!holds) {
        text_spaced_hex(text, due + offset, size);
        text_char(text, ')');
    }
}

static void add_frame(struct builder *builder, const struct piece *frame)
{
    const struct transaction *transaction = &builder->row->transaction;
    const struct function *function = function_find(transaction->function);
    bool answers = builder->piece == ROW_RESPONSE;
    text_uint(add_field(builder, "unit", 0, 1, false), frame->bytes[0]);
    struct text *text = add_field(builder, "function", 1, 1, false);
    text_printf(text, "%u (%s", frame->bytes[1], frame->bytes[1] & MODBUS_EXCEPTION_BIT ? "exception to " : "");
    if (function)
        text_add(text, function->name);
    else
        summary_function(text, &builder->row->decoded);
    text_char(text, ')');
    add_layout(builder, frame, answers ? &transaction->answered : &transaction->asked,
               answers ? ROLE_RESPONSE : ROLE_REQUEST);
}

static void add_piece(struct builder *builder, const struct piece *piece)
{
    static const char *const ENCODINGS[ENCODING_KINDS] = {"", ", Modbus ASCII", ", Modbus/TCP"};
    bool is_damaged = !piece_is_frame(piece) && !(piece->flags & PIECE_TRUNCATED);
    text_add(begin_line(builder, 0, 0, piece->size), fields_piece_name(builder->row, builder->piece));
    text_printf(begin_text(builder, is_damaged), "%zu byte%s%s%s", piece->size, plural(piece->size),
                ENCODINGS[piece->encoding],
                piece->flags & PIECE_TRUNCATED ? ", cut by the edge of the trace"
                : is_damaged                   ? ", not decoded"
                                               : "");
    if (piece_is_frame(piece) && builder->piece != ROW_ECHO)
        add_frame(builder, piece);
    if (piece->kind != PIECE_JUNK && builder->piece != ROW_ECHO)
        add_check(builder, piece);
}

struct fields fields_of(const struct row *row)
{
    struct builder builder = {.row = row};
    for (; builder.piece < ROW_PIECES; builder.piece++)
        if (row->pieces[builder.piece])
            add_piece(&builder, row->pieces[builder.piece]);
    text_string(&builder.fields.strings);
    return builder.fields;
}

void fields_free(struct fields *fields)
{
    free(fields->lines);
    text_free(&fields->strings);
}
