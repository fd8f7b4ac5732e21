package dev.latchkey.server.sales.payments;

import dev.latchkey.server.platform.values.Secret;
import org.jspecify.annotations.Nullable;

/**
 * Who is about to pay.
 *
 * @param ip their address
 * @param browser where they are
 * @param id the gateway's own id for them, such as a WeChat openid, if the caller knows it
 * @param authorization the {@code code} with which the gateway sent them to the resume address
 */
public record Payer(
    String ip, Browser browser, @Nullable String id, @Nullable Secret authorization) {}
