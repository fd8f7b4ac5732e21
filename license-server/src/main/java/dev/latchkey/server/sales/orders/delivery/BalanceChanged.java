package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.server.sales.orders.model.OrderNo;

/**
 * Fired after a refund or a withdrawn hand entry, before the order's to-do mark is cleared, and
 * after a refund has failed. It can come more than once.
 */
public record BalanceChanged(OrderNo order) {}
