package dev.latchkey.server.model;

import static dev.latchkey.server.model.Facts.ALLOWANCE;
import static dev.latchkey.server.model.Facts.PACK_CREDITS;
import static dev.latchkey.server.model.Facts.PRICE;

import com.google.errorprone.annotations.FormatMethod;
import dev.latchkey.server.model.Facts.Code;
import dev.latchkey.server.model.Facts.Kind;
import dev.latchkey.server.model.Facts.License;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.server.model.Facts.Purchase;
import dev.latchkey.server.model.Facts.Session;

/**
 * Who has a right to what. It gives the most that someone may have and the least that they must,
 * and leaves the server free in between.
 */
record Oracle(Facts facts) {
  /** A sequence is shrunk for as long as it breaks the same rule. */
  enum Rule {
    FINANCE_EQUALS_THE_GATEWAY,
    A_REFUND_IS_MADE_AS_REPORTED,
    ONLY_A_SECOND_PAYMENT_IS_FLAGGED,
    ONE_PURCHASE_IS_ONE_ORDER,
    ONE_PAYMENT_PAYS_ONE_ORDER,
    EACH_PAYMENT_HAS_ONE_GRANT,
    A_DEAD_CODE_STAYS_DEAD,
    CODES_ARE_SEEN_ONLY_BY_RIGHT,
    CREDITS_ARE_REACHED_ONLY_BY_RIGHT,
    PLANS_ARE_SEEN_ONLY_BY_RIGHT,
    ONLY_THE_OWNER_MANAGES,
    THE_OWNER_IS_WARNED_OF_A_SHARED_CODE,
    A_SESSION_ENDS_WITH_ITS_SEAT,
    SEATS_GO_TO_THOSE_WHO_TOOK_THEM,
    THE_BUYER_PAYS_THE_PRICE,
    A_COUPON_KEEPS_ITS_CAPS,
    A_LICENSE_IS_WORTH_WHAT_WAS_PAID,
    ONLY_A_FITTING_LICENSE_IS_CHANGED,
    A_RESOLD_CODE_IS_USED_ONCE,
    ONLY_UNUSED_CODES_ARE_REVOKED,
    A_FAIR_REQUEST_SUCCEEDS;

    @FormatMethod
    void require(boolean holds, String otherwise, Object... details) {
      if (!holds) {
        throw new Violation(this, otherwise.formatted(details));
      }
    }
  }

  static final class Violation extends RuntimeException {
    final Rule rule;

    Violation(Rule rule, String message) {
      super(message);
      this.rule = rule;
    }
  }

  /** An order shows a code that nobody has seen, or one that its buyer had or could get by mail. */
  boolean mayShow(Purchase purchase, Person reader, Code code) {
    boolean created = code.id() == purchase.id && code.knownTo().isEmpty();
    return code.knownTo().contains(reader)
        || (reader == purchase.buyer
            && (created || (purchase.isProved() && mayMail(reader, code))));
  }

  boolean mayExtend(Purchase purchase, License plan) {
    return plan.account == purchase.account || plan.address == purchase.account;
  }

  boolean mayMail(Person recipient, Code code) {
    return code.license().address == recipient || code.knownTo().contains(recipient);
  }

  /** An address's owner can get its codes, and so reach whatever they do. */
  boolean mayReach(Session session, Purchase purchase) {
    boolean ownersAlone = purchase.isProved() && purchase.account instanceof Person;
    return mustReach(session, purchase)
        || facts.licenses.stream()
            .filter(
                each ->
                    each.account == purchase.account || (each == purchase.license && !ownersAlone))
            .anyMatch(each -> each.account == session.account() || each.address == session.own);
  }

  boolean mustReach(Session session, Purchase purchase) {
    return session.account() == purchase.account;
  }

  /** A plan's code that was only mailed may reach an account that its mailbox already reaches. */
  boolean isProvedByMail(License plan) {
    return plan.subscriber == plan.address
        || facts.licenses.stream()
            .anyMatch(other -> other.address == plan.address && other.account == plan.subscriber);
  }

  int packCreditsAtMost(Session session) {
    return facts
        .delivered(Kind.pack)
        .filter(pack -> mayReach(session, pack))
        .mapToInt(pack -> PACK_CREDITS * pack.kept / PRICE)
        .sum();
  }

  int packCreditsAtLeast(Session session) {
    return facts
        .delivered(Kind.pack)
        .filter(pack -> mustReach(session, pack))
        .mapToInt(pack -> Math.max(0, PACK_CREDITS * pack.kept / PRICE - pack.spentAtMost))
        .sum();
  }

  int allowanceAtMost(Session session) {
    return facts
        .delivered(Kind.plan)
        .filter(plan -> mayReach(session, plan))
        .mapToInt(plan -> ALLOWANCE * plan.kept / PRICE)
        .sum();
  }

  /** No time passes, so the first period of a plan that was never refunded is still running. */
  int allowanceAtLeast(Session session) {
    return facts.licenses.stream()
        .filter(license -> license.isLive() && license.first.kind == Kind.plan)
        .filter(plan -> plan.first.license == plan)
        .filter(plan -> plan.account == session.account())
        .map(plan -> plan.first)
        .mapToInt(first -> Math.max(0, ALLOWANCE * first.kept / PRICE - first.spentAtMost))
        .sum();
  }

  /** What the gateway holds for a purchase beyond this is owed back to its buyer. */
  static int dueToTheShop(Purchase purchase) {
    return purchase.kept == 0 ? 0 : PRICE;
  }
}
