#include "base/queue.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

void queue_init(struct queue *queue, size_t capacity)
{
    *queue = (struct queue){.filling = xcalloc(capacity, 1), .taken = xcalloc(capacity, 1), .capacity = capacity};
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&queue->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    pthread_mutex_init(&queue->lock, NULL);
}

void queue_destroy(struct queue *queue)
{
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
    free(queue->filling);
    free(queue->taken);
}

static void wait_for_change(struct queue *queue, nanos patience)
{
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    nanos fraction = deadline.tv_nsec + patience;
    deadline.tv_sec += (time_t)(fraction / SECOND);
    deadline.tv_nsec = (long)(fraction % SECOND);
    pthread_cond_timedwait(&queue->changed, &queue->lock, &deadline);
}

bool queue_put(struct queue *queue, const void *head, size_t head_size, const void *body, size_t body_size,
               nanos patience)
{
    size_t size = head_size + body_size;
    pthread_mutex_lock(&queue->lock);
    if (queue->capacity - queue->size < size && patience > 0)
        wait_for_change(queue, patience);
    bool fits = queue->capacity - queue->size >= size;
    if (fits) {
        memcpy(queue->filling + queue->size, head, head_size);
        if (body_size)
            memcpy(queue->filling + queue->size + head_size, body, body_size);
        queue->size += size;
    }
    pthread_mutex_unlock(&queue->lock);
    if (fits)
        pthread_cond_broadcast(&queue->changed);
    return fits;
}

struct batch queue_take(struct queue *queue, nanos patience)
{
    pthread_mutex_lock(&queue->lock);
    if (queue->size == 0 && !queue->closed && patience > 0)
        wait_for_change(queue, patience);
    uint8_t *full = queue->filling;
    struct batch batch = {full, queue->size, queue->closed};
    queue->filling = queue->taken;
    queue->taken = full;
    queue->size = 0;
    pthread_mutex_unlock(&queue->lock);
    pthread_cond_broadcast(&queue->changed);
    return batch;
}

void queue_close(struct queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->closed = true;
    pthread_mutex_unlock(&queue->lock);
    pthread_cond_broadcast(&queue->changed);
}
