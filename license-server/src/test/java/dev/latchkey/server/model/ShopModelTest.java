package dev.latchkey.server.model;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.fail;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.server.harness.TestWorld;
import dev.latchkey.server.model.Player.Outcome;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Random sequences of buyers, strangers, colleagues, staff and a gateway, over HTTP. */
@QuarkusTest
class ShopModelTest extends ServerTest {
  private static final int SEQUENCES = Integer.getInteger("model.sequences", 40);
  private static final long FIRST_SEED = Long.getLong("model.seed", 1);

  /** How many failures of each rule are shrunk and printed. */
  private static final int EXAMPLES = Integer.getInteger("model.examples", 1);

  /** Finance reads every order, so it is read only once for this many sequences. */
  private static final int ROUND = 250;

  private static final int ENOUGH_FAILURES = 50;

  @Test
  void noSequenceBreaksARule() throws IOException {
    try (Inbox inbox = new Inbox()) {
      Player player = new Player(new Shop(root, TestWorld.ADMIN_TOKEN, gateway, inbox));
      world.smtp.forwardTo(inbox.port());
      long start = System.nanoTime();
      long steps = 0;
      List<Outcome> failures = new ArrayList<>();
      for (int done = 0; done < SEQUENCES && failures.size() < ENOUGH_FAILURES; ) {
        List<Script> round =
            LongStream.range(done, Math.min(done + ROUND, SEQUENCES))
                .mapToObj(number -> Script.of(FIRST_SEED + number))
                .toList();
        List<Outcome> outcomes = player.play(round);
        done += round.size();
        steps += outcomes.stream().mapToInt(ShopModelTest::length).sum();
        System.out.printf(
            "Played %d sequences with %d steps in %d s%n",
            done, steps, (System.nanoTime() - start) / 1_000_000_000);
        outcomes.stream().filter(outcome -> outcome.violation() != null).forEach(failures::add);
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
