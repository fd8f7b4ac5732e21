package dev.latchkey.server.sales.orders.model;

import org.jspecify.annotations.Nullable;

/**
 * What came of a genuine report.
 *
 * @param verdict how it was judged
 * @param order the order that it names, which may not exist
 * @param fact tells it from other reports on that order, and is the same for its copies
 */
public record NoticeOutcome(Verdict verdict, @Nullable OrderNo order, String fact) {}
