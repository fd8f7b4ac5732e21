package dev.latchkey.server.sales.orders.delivery;

import dev.latchkey.server.sales.orders.model.Order;

/**
 * Fired after a refund or a withdrawn hand entry, before the order's to-do mark is cleared. It can
 * come more than once.
 */
public record GoodsTakenBack(Order order) {}
