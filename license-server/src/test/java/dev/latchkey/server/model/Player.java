package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.FINANCE_EQUALS_THE_GATEWAY;
import static java.math.BigDecimal.ZERO;
import static org.awaitility.Awaitility.await;

import dev.latchkey.server.model.Oracle.Rule;
import dev.latchkey.server.model.Oracle.Violation;
import dev.latchkey.server.model.Script.Step;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/**
 * Plays rounds of scripts in several lanes at once, and shrinks those that fail. Each lane sells an
 * app of its own, so one reading of Finance after a round gives each lane's income.
 */
final class Player {
  private final Shop shop;
  private final List<String> apps;
  private Map<String, BigDecimal> netIncome = Map.of();

  /** The steps that were played, and the rule that they broke; null if they broke none. */
  record Outcome(Script played, Scene scene, Violation violation) {
    Rule rule() {
      return violation == null ? null : violation.rule;
    }

    /** With whatever a further check finds, if nothing was found before. */
    Outcome after(Runnable check) {
      return violation == null ? new Outcome(played, scene, violationIn(check)) : this;
    }

    @Override
    public String toString() {
      return "Seed %d breaks %s:%n  %s%n  => %s%n"
          .formatted(
              played.seed(), rule(), String.join("\n  ", scene.story), violation.getMessage());
    }
  }

  Player(Shop shop, List<String> apps) {
    this.shop = shop;
    this.apps = apps;
  }

  List<Outcome> play(List<Script> round) {
    Queue<Script> waiting = new ConcurrentLinkedQueue<>(round);
    List<CompletableFuture<List<Outcome>>> running =
        apps.stream()
            .map(
                app ->
                    CompletableFuture.supplyAsync(
                        () -> playLane(waiting, app), lane -> new Thread(lane).start()))
            .toList();
    List<List<Outcome>> lanes =
        running.stream().map(CompletableFuture::join).filter(lane -> !lane.isEmpty()).toList();
    await().until(() -> !shop.hasMailQueued());
    Map<String, BigDecimal> before = netIncome;
    Map<String, BigDecimal> after = shop.netIncome();
    netIncome = after;
    List<Outcome> outcomes = new ArrayList<>();
    for (List<Outcome> lane : lanes) {
      String app = lane.get(0).scene().app;
      BigDecimal gained = after.getOrDefault(app, ZERO).subtract(before.getOrDefault(app, ZERO));
      for (Outcome outcome : withBooks(lane, gained)) {
        outcomes.add(outcome.after(outcome.scene()::readTheRestOfTheMail));
      }
    }
    return outcomes;
  }

  /** Removes steps for as long as the same rule breaks. */
  Outcome shrink(Outcome failure) {
    Outcome shortest = failure;
    List<Step> steps = failure.played().steps();
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (shortest.played().steps().contains(steps.get(i))) {
        Outcome tried = playAlone(shortest.played().without(steps.get(i)));
        shortest = tried.rule() == failure.rule() ? tried : shortest;
      }
    }
    return shortest.played().length() < steps.size() ? shrink(shortest) : shortest;
  }

  private Outcome playAlone(Script script) {
    return play(List.of(script)).get(0);
  }

  private List<Outcome> playLane(Queue<Script> waiting, String app) {
    return Stream.generate(waiting::poll)
        .takeWhile(Objects::nonNull)
        .map(script -> playScript(script, app))
        .toList();
  }

  private Outcome playScript(Script script, String app) {
    Scene scene = new Scene(shop, app);
    List<Step> played = new ArrayList<>();
    Violation violation =
        violationIn(
            () -> {
              for (int i = 0; i < script.steps().size() && played.size() < script.length(); i++) {
                Step step = script.steps().get(i);
                played.add(step);
                scene.begin(step.seed());
                try {
                  step.move().accept(scene);
                } catch (Scene.Impossible e) {
                  played.remove(step);
                }
              }
              scene.begin(script.seed());
              Audit.close(scene);
              DealAudit.close(scene);
            });
    return new Outcome(new Script(script.seed(), played, played.size()), scene, violation);
  }

  /** If a lane's books are off, its scripts are played again alone to find the one at fault. */
  private List<Outcome> withBooks(List<Outcome> lane, BigDecimal gained) {
    BigDecimal held =
        lane.stream().map(outcome -> outcome.scene().balance).reduce(ZERO, BigDecimal::add);
    if (hasFailure(lane) || gained.compareTo(held) == 0) {
      return lane;
    }
    List<Outcome> again =
        lane.size() == 1 ? lane : lane.stream().map(each -> playAlone(each.played())).toList();
    if (hasFailure(again)) {
      return again;
    }
    String difference =
        "Finance counts ¥%s, and the gateway holds ¥%s, for the seeds %s"
            .formatted(gained, held, lane.stream().map(each -> each.played().seed()).toList());
    Outcome first = lane.get(0);
    return List.of(
        new Outcome(
            first.played(), first.scene(), new Violation(FINANCE_EQUALS_THE_GATEWAY, difference)));
  }

  private static boolean hasFailure(List<Outcome> outcomes) {
    return outcomes.stream().anyMatch(outcome -> outcome.violation() != null);
  }

  private static Violation violationIn(Runnable part) {
    try {
      part.run();
      return null;
    } catch (Violation violation) {
      return violation;
    } catch (AssertionError | RuntimeException unexpected) {
      return new Violation(Rule.A_FAIR_REQUEST_SUCCEEDS, unexpected.toString());
    }
  }
}
