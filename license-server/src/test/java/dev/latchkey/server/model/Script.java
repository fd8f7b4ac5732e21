package dev.latchkey.server.model;

import dev.latchkey.server.model.Facts.Kind;
import dev.latchkey.server.model.Facts.Payment;
import dev.latchkey.server.model.Facts.Payment.State;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A random sequence, all of which its seed decides. Many of its steps will find nothing to act on,
 * so it has more of them than the {@code length} that is played.
 */
record Script(long seed, List<Step> steps, int length) {
  private static final int LONGEST = Integer.getInteger("model.steps", 12);

  /** A move, and the seed from which it chooses who acts, and on what. */
  record Step(Consumer<Scene> move, long seed) {}

  private record Move(int weight, Consumer<Scene> play) {}

  private static final List<Move> BASICS =
      List.of(
          new Move(2, scene -> pay(scene, Ordering.typeAnAddress(scene, anyKind(scene)))),
          new Move(
              3,
              scene -> Paying.notifyLate(scene, Paying.any(scene, State.PAID), scene.chance(40))),
          new Move(1, scene -> pay(scene, Paying.any(scene, State.OPEN))),
          new Move(1, Paying::refund),
          new Move(4, Licensing::useACode),
          new Move(1, Accounts::spend));

  private static final List<Move> MONEY =
      List.of(
          new Move(6, Ordering::chooseAnotherWay),
          new Move(6, scene -> pay(scene, Paying.any(scene, State.OPEN))),
          new Move(1, Paying::notifyAgain),
          new Move(2, Paying::loseANotice),
          new Move(4, Paying::refund),
          new Move(8, HandEntries::markPaid),
          new Move(3, HandEntries::correct),
          new Move(4, HandEntries::withdraw));

  private static final List<Move> ACCOUNTS =
      List.of(
          new Move(8, scene -> pay(scene, Ordering.signedIn(scene, anyKind(scene)))),
          new Move(2, Licensing::shareACode),
          new Move(2, Accounts::signInByMail),
          new Move(1, Accounts::signInAnonymously),
          new Move(3, Accounts::signInByMailInTheApp),
          new Move(3, Accounts::joinInThePortal),
          new Move(1, Accounts::lookAround),
          new Move(1, Accounts::cancelOrResume));

  private static final List<Move> CODES =
      List.of(
          new Move(1, Ordering::repeatARequest),
          new Move(1, Ordering::openAnOrder),
          new Move(2, Corrections::correctAnAddress),
          new Move(1, Licensing::shareACode),
          new Move(1, Licensing::freeASeat),
          new Move(2, Licensing::deactivateOffline),
          new Move(3, Licensing::resubmitAnOfflineFile),
          new Move(1, Licensing::replaceAsStaff),
          new Move(3, Licensing::replaceByLink),
          new Move(1, Licensing::revoke));

  private static final List<Move> DEAL_BASICS =
      List.of(
          new Move(3, scene -> Dealing.order(scene, Item.pro, 10)),
          new Move(3, Settling::payAny),
          new Move(3, scene -> Settling.refund(scene, item -> true)),
          new Move(3, Reselling::activate),
          new Move(1, Dealing::repeatARequest));

  private static final List<Move> COUPONS =
      List.of(
          new Move(9, scene -> Dealing.order(scene, anyItem(scene), 100)),
          new Move(3, Dealing::rush),
          new Move(1, Dealing::raiseACap),
          new Move(7, Settling::expire));

  private static final List<Move> CHANGES =
      List.of(
          new Move(8, scene -> Dealing.order(scene, Item.renewal, 0)),
          new Move(5, scene -> Dealing.order(scene, Item.seat, 0)),
          new Move(4, scene -> Dealing.order(scene, Item.upgrade, 0)),
          new Move(2, scene -> Dealing.order(scene, Item.lifetime, 0)),
          new Move(12, scene -> Settling.refund(scene, Item::isChange)),
          new Move(5, Reselling::adjust),
          new Move(1, Reselling::revokeALicense));

  private static final List<Move> COMPANIES =
      List.of(
          new Move(2, scene -> Dealing.quote(scene, anyItem(scene))),
          new Move(2, scene -> Dealing.recordAnOutsideSale(scene, anyItem(scene))),
          new Move(6, Settling::confirmAny),
          new Move(4, Settling::withdrawATransfer));

  private static final List<Move> RESELLERS =
      List.of(
          new Move(3, Reselling::issueABatch),
          new Move(1, Reselling::issueAgain),
          new Move(12, Reselling::redeem),
          new Move(3, Reselling::revokeUnused),
          new Move(2, Reselling::revokeOneOfABatch));

  /** Single units at the list price, and who may reach them. */
  static Script ofFirstSales(long seed) {
    return of(seed, BASICS, List.of(MONEY, ACCOUNTS, CODES));
  }

  static Script ofDeals(long seed) {
    return of(seed, DEAL_BASICS, List.of(COUPONS, CHANGES, COMPANIES, RESELLERS));
  }

  /** Each script leaves out some groups and some moves, so that the others meet more often. */
  private static Script of(long seed, List<Move> basics, List<List<Move>> groups) {
    SplittableRandom random = new SplittableRandom(seed);
    Stream<Move> chosen =
        groups.stream()
            .filter(group -> random.nextInt(3) > 0)
            .flatMap(List::stream)
            .filter(move -> random.nextInt(4) > 0);
    List<Move> bag =
        Stream.concat(basics.stream(), chosen)
            .flatMap(move -> Collections.nCopies(move.weight(), move).stream())
            .toList();
    List<Step> steps =
        Stream.generate(
                () -> new Step(bag.get(random.nextInt(bag.size())).play(), random.nextLong()))
            .limit(20L * LONGEST)
            .toList();
    return new Script(seed, steps, random.nextInt(LONGEST / 2, LONGEST + 1));
  }

  Script without(Step step) {
    return new Script(seed, steps.stream().filter(other -> !other.equals(step)).toList(), length);
  }

  private static Kind anyKind(Scene scene) {
    return scene.chance(20) ? Kind.plan : scene.pick(Stream.of(Kind.values()));
  }

  private static Item anyItem(Scene scene) {
    return scene.pick(Stream.of(Item.values()));
  }

  /** At once, late, or not yet. */
  private static void pay(Scene scene, Payment payment) {
    if (scene.chance(60)) {
      Paying.payAndNotify(scene, payment);
    } else if (scene.chance(65)) {
      Paying.payUnnoticed(scene, payment);
    }
  }
}
