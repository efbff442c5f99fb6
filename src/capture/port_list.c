#include "capture/port_list.h"

#include <libserialport.h>

#include "base/escape.h"

static void add_known(struct text *text, const char *lead, const char *string)
{
    if (string && *string) {
        text_add(text, text->size ? lead : "");
        escape_printable(text, string, strlen(string));
    }
}

static void describe(struct text *text, const struct sp_port *port)
{
    int vendor, product;
    if (sp_get_port_transport(port) != SP_TRANSPORT_USB) {
        text_add(text, sp_get_port_transport(port) == SP_TRANSPORT_BLUETOOTH ? "Bluetooth" : "built-in UART");
        return;
    }
    add_known(text, "", sp_get_port_usb_manufacturer(port));
    add_known(text, " ", sp_get_port_usb_product(port));
    if (sp_get_port_usb_vid_pid(port, &vendor, &product) == SP_OK)
        text_printf(text, "%sUSB %04x:%04x", text->size ? ", " : "", (unsigned)vendor, (unsigned)product);
    add_known(text, ", serial number ", sp_get_port_usb_serial(port));
}

size_t port_list(port_visitor *visit, void *context)
{
    struct sp_port **ports;
    size_t count = 0;
    if (sp_list_ports(&ports) != SP_OK)
        return 0;
    for (; ports[count]; count++) {
        struct text description = {0};
        describe(&description, ports[count]);
        visit(context, sp_get_port_name(ports[count]), text_string(&description));
        text_free(&description);
    }
    sp_free_port_list(ports);
    return count;
}
