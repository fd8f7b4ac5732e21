package dev.latchkey.server.platform.http;

import java.util.EnumSet;
import java.util.Set;

/** What a route asks of its caller. */
public enum Permission {
  /** Nothing, or a proof that the route checks itself: a code, a signature, an order's token. */
  PUBLIC,
  /** A buyer who is signed in with a one-time code. The route checks their session. */
  BUYER,
  /** An account's own token, or else {@link #CREDITS}. The route finds the account. */
  ACCOUNT,
  /** Any member of staff, acting on their own account. */
  OWN_ACCOUNT,
  /** See orders, customers and licenses, with the codes masked. */
  READ,
  /** See codes, and change orders and licenses. */
  SUPPORT,
  ISSUE,
  REFUND,
  FINANCE,
  CATALOG,
  METRICS,
  /** Open accounts and spend their credits, as the vendor's back end does. */
  CREDITS,
  /** Claim paid jobs, read their texts, and report on them. */
  JOBS,
  /** Upload, publish and withdraw releases, as the vendor's CI does. */
  RELEASES,
  /** Staff, keys, settings, imports and the audit log. */
  MANAGE;

  /** What tells an account's token from a key. */
  public static final String ACCOUNT_TOKEN_PREFIX = "lka_";

  /** Those that an API key can be given. */
  public static Set<Permission> scopes() {
    return EnumSet.range(READ, MANAGE);
  }
}
