package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.values.Money;
import java.net.URI;

/**
 * Money to send back.
 *
 * @param id 32 letters and digits, the same for every question about one refund
 * @param payment which payment
 * @param tradeNo the gateway's number for it
 * @param paid all that it was
 * @param amount how much of that
 * @param noticeUrl where the gateway reports
 */
public record RefundRequest(
    String id, PaymentRef payment, String tradeNo, Money paid, Money amount, URI noticeUrl) {}
