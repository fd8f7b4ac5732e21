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

  /** Each script leaves out some groups and some moves, so that the others meet more often. */
  static Script of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Stream<Move> chosen =
        Stream.of(MONEY, ACCOUNTS, CODES)
            .filter(group -> random.nextInt(3) > 0)
            .flatMap(List::stream)
            .filter(move -> random.nextInt(4) > 0);
    List<Move> bag =
        Stream.concat(BASICS.stream(), chosen)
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

  /** At once, late, or not yet. */
  private static void pay(Scene scene, Payment payment) {
    if (scene.chance(60)) {
      Paying.payAndNotify(scene, payment);
    } else if (scene.chance(65)) {
      Paying.payUnnoticed(scene, payment);
    }
  }
}
