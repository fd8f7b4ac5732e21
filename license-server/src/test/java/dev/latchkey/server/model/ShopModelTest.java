package dev.latchkey.server.model;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.fail;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.latchkey.server.harness.CompanyTest;
import dev.latchkey.server.harness.TestWorld;
import dev.latchkey.server.model.Player.Outcome;
import dev.latchkey.testing.Lengthy;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random sequences of buyers, strangers, colleagues, staff and a gateway, over HTTP. */
@QuarkusTest
@Lengthy
class ShopModelTest extends CompanyTest {
  private static final int SEQUENCES = Integer.getInteger("model.sequences", 40);
  private static final long FIRST_SEED = Long.getLong("model.seed", 1);

  /** How many failures of each rule are shrunk and printed. */
  private static final int EXAMPLES = Integer.getInteger("model.examples", 1);

  /** Finance reads every order, so it is read only once for this many sequences. */
  private static final int ROUND = 250;

  private static final int ENOUGH_FAILURES = 50;

  private static final ZoneId SHOP_ZONE = ZoneId.of("Asia/Shanghai");

  /** Longer than any round. */
  private static final Duration BEFORE_MIDNIGHT = Duration.ofMinutes(20);

  @Test
  void noSequenceOfFirstSalesBreaksARule() throws IOException {
    play(Script::ofFirstSales, Shop::newApp, 12);
  }

  @Test
  void noSequenceOfDealsBreaksARule() throws IOException {
    play(Script::ofDeals, Item::newApp, 4);
  }

  private void play(LongFunction<Script> scripts, Function<Shop, String> newApp, int lanes)
      throws IOException {
    try (Inbox inbox = new Inbox()) {
      Shop shop = new Shop(root, TestWorld.ADMIN_TOKEN, gateway, inbox, this::today);
      Player player =
          new Player(shop, Stream.generate(() -> newApp.apply(shop)).limit(lanes).toList());
      world.smtp.forwardTo(inbox.port());
      long start = System.nanoTime();
      long steps = 0;
      List<Outcome> failures = new ArrayList<>();
      for (int done = 0; done < SEQUENCES && failures.size() < ENOUGH_FAILURES; ) {
        List<Script> round =
            LongStream.range(done, Math.min(done + ROUND, SEQUENCES))
                .mapToObj(number -> scripts.apply(FIRST_SEED + number))
                .toList();
        if (!today().equals(dayAfter(BEFORE_MIDNIGHT))) {
          world.clock.advance(BEFORE_MIDNIGHT);
        }
        List<Outcome> outcomes = player.play(round);
        done += round.size();
        steps += outcomes.stream().mapToInt(ShopModelTest::length).sum();
        outcomes.stream().filter(outcome -> outcome.violation() != null).forEach(failures::add);
        System.out.printf(
            "Played %d sequences with %d steps in %d s. Failures: %d%n",
            done, steps, (System.nanoTime() - start) / 1_000_000_000, failures.size());
      }
      report(player, failures);
    }
  }

  @Test
  void theModelKnowsNoClassOfTheServer() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.latchkey.server..")
                .and(
                    resideOutsideOfPackages(
                        "dev.latchkey.server.model", "dev.latchkey.server.harness")))
        .check(new ClassFileImporter().importPackagesOf(Oracle.class));
  }

  /** The oracle counts on a sequence ending on the day that it began. */
  private LocalDate today() {
    return dayAfter(Duration.ZERO);
  }

  private LocalDate dayAfter(Duration time) {
    return LocalDate.ofInstant(world.clock.instant().plus(time), SHOP_ZONE);
  }

  private static void report(Player player, List<Outcome> failures) {
    if (!failures.isEmpty()) {
      fail(
          failures.size()
              + " sequences failed. To play one again, pass -Dmodel.sequences=1 -Dmodel.seed=SEED.\n\n"
              + failures.stream().collect(groupingBy(Outcome::rule)).values().stream()
                  .flatMap(
                      alike ->
                          alike.stream()
                              .sorted(comparingInt(ShopModelTest::length))
                              .limit(EXAMPLES))
                  .map(failure -> player.shrink(failure).toString())
                  .collect(joining("\n")));
    }
  }

  private static int length(Outcome outcome) {
    return outcome.played().length();
  }
}
