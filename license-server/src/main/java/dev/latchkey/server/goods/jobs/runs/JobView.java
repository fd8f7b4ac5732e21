package dev.latchkey.server.goods.jobs.runs;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job, without its text.
 *
 * @param id its id
 * @param orderNo which paid for it
 * @param productId which work
 * @param run from 1
 * @param status paid, processing, completed or failed
 * @param fileName as it was uploaded
 * @param words how many were billed
 * @param sha256 of the billed text
 * @param percent how far the worker is
 * @param message the worker's last word
 * @param failure worker, stalled, text_gone, paid_twice or refunded
 * @param needsAttention whether it has stalled or failed, and waits for staff
 * @param createdAt when it was paid for, or asked for again
 * @param result for its buyer alone, once it is completed
 */
public record JobView(
    String id,
    String orderNo,
    String productId,
    int run,
    String status,
    String fileName,
    int words,
    String sha256,
    int percent,
    @Nullable String message,
    @Nullable String failure,
    boolean needsAttention,
    Instant createdAt,
    @Nullable String result) {}
