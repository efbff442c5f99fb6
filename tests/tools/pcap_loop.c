/* The least that any reader of a capture can do, as the benchmark's yardstick: pcap-loop FILE */
#include <pcap/pcap.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    char cause[PCAP_ERRBUF_SIZE] = "usage: pcap-loop FILE";
    pcap_t *pcap = argc == 2 ? pcap_open_offline(argv[1], cause) : NULL;
    if (!pcap) {
        fprintf(stderr, "%s\n", cause);
        return EXIT_FAILURE;
    }
    struct pcap_pkthdr *header;
    const u_char *bytes;
    unsigned long total = 0;
    while (pcap_next_ex(pcap, &header, &bytes) == 1)
        total += header->caplen;
    printf("%lu\n", total);
    pcap_close(pcap);
    return EXIT_SUCCESS;
}
