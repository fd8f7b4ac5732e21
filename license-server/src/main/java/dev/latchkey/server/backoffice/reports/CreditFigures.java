package dev.latchkey.server.backoffice.reports;

/**
 * What became of one unit's credits in a range of days.
 *
 * @param unit which
 * @param name the unit's name
 * @param sold in packs, without their bonus
 * @param bonus packs' bonuses, and gifts
 * @param allowance weekly free credits, and those of plans
 * @param manual what staff added, less what they removed
 * @param used spent
 * @param refunded taken back after refunds
 * @param lapsed not spent in time
 * @param outstanding the sum of all balances now, whatever the range
 */
public record CreditFigures(
    String unit,
    String name,
    long sold,
    long bonus,
    long allowance,
    long manual,
    long used,
    long refunded,
    long lapsed,
    long outstanding) {}
