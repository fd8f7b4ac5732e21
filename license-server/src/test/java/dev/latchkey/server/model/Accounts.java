package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.A_FAIR_REQUEST_SUCCEEDS;
import static dev.latchkey.server.model.Oracle.Rule.A_SESSION_ENDS_WITH_ITS_SEAT;
import static dev.latchkey.server.model.Oracle.Rule.CREDITS_ARE_REACHED_ONLY_BY_RIGHT;
import static dev.latchkey.server.model.Oracle.Rule.EACH_PAYMENT_HAS_ONE_GRANT;
import static dev.latchkey.server.model.Oracle.Rule.ONLY_THE_OWNER_MANAGES;
import static dev.latchkey.server.model.Oracle.Rule.PLANS_ARE_SEEN_ONLY_BY_RIGHT;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.server.model.Facts.License;
import dev.latchkey.server.model.Facts.Nameless;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.server.model.Facts.Purchase;
import dev.latchkey.server.model.Facts.Session;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How people sign in, and what they do once they have. */
final class Accounts {
  private static final Pattern ONE_TIME_CODE = Pattern.compile("(?m)^\\d{8}$");
  private static final int ONE_TIME_CODES_AN_HOUR = 5;
  private static final int SPEND = 3;

  private Accounts() {}

  static void signInByMail(Scene scene) {
    Person person = scene.chance(70) ? Person.Olive : scene.anyone();
    if (scene.facts.sessions.stream().anyMatch(session -> session.own == person)) {
      throw new Scene.Impossible();
    }
    signInByMail(scene, person);
  }

  static void signInByMail(Scene scene, Person person) {
    scene.tell("%s signs in by mail", person);
    begin(
        scene,
        new Session(scene.id(), person, person, null),
        enterMailedCode(scene, person, scene.shop.visitor()));
  }

  static void signInAnonymously(Scene scene) {
    Person person =
        scene.pick(Stream.of(Person.values()).filter(each -> deviceOf(scene, each).isEmpty()));
    scene.tell("%s signs in anonymously", person);
    Map<String, Object> device =
        Map.of("app", scene.app, "device", Map.of("id", scene.address(person)));
    begin(
        scene,
        new Session(scene.id(), person, new Nameless(), null),
        scene.shop.visitor().post("/api/v1/sign-in/device", device));
  }

  static Optional<Session> deviceOf(Scene scene, Person person) {
    return scene.facts.sessions.stream()
        .filter(
            each -> each.holder == person && each.isLive() && !each.isSeat() && !each.isByMail())
        .findFirst();
  }

  /** This brings a device's account along, and that of a license which is under this address. */
  static void signInByMailInTheApp(Scene scene) {
    Session old =
        scene.pick(
            scene.facts.sessions.stream()
                .filter(each -> !each.isByMail() && each.isLive())
                .filter(
                    each ->
                        Collections.frequency(scene.facts.codesMailed, each.holder)
                            < ONE_TIME_CODES_AN_HOUR - 1));
    scene.tell("%s enters a mailed code in the app", old);
    Reply reply = enterMailedCode(scene, old.holder, scene.as(old));
    if (old.isSeat()) {
      join(scene, old.holder, old.code.license());
      scene.facts.sessions.remove(old);
    } else {
      scene.facts.merge((Nameless) old.own, old.holder);
    }
    begin(scene, new Session(scene.id(), old.holder, old.holder, null), reply);
  }

  /** Anyone who is signed in can send the form, with the id of any license. */
  static void joinInThePortal(Scene scene) {
    Session session = scene.pick(scene.facts.sessions.stream().filter(Session::isByMail));
    License license = scene.pick(scene.facts.licenses.stream().filter(License::isLive));
    scene.tell("%s asks the portal to join %s to that account", session, license.code);
    Http browser = browser(scene, session);
    String csrf =
        Ordering.after("name=\"csrf\" value=\"", browser.get("/portal").expect(200).body());
    Reply reply =
        browser.submit("/portal/share", Map.of("license", license.serverId, "csrf", csrf));
    if (license.address == session.holder) {
      reply.expect(303);
    }
    join(scene, session.holder, license);
  }

  private static void join(Scene scene, Person proved, License license) {
    if (license.address == proved && license.account instanceof Nameless own) {
      scene.facts.merge(own, proved, license);
    }
  }

  static void begin(Scene scene, Session session, Reply signedIn) {
    session.token = signedIn.expect(200).text("token");
    session.accountId = signedIn.text("accountId");
    scene.facts.sessions.add(session);
    checkBalance(scene, session);
  }

  static void spend(Scene scene) {
    Session session = scene.pick(scene.facts.sessions.stream());
    scene.tell("%s spends %d credits", session, SPEND);
    Reply reply =
        scene
            .as(session)
            .with("Idempotency-Key", UUID.randomUUID().toString())
            .post(wallet("me") + "/spend", Map.of("amount", SPEND));
    if (!admitted(session, reply)) {
      return;
    }
    Oracle oracle = scene.oracle;
    if (reply.status() == 402) {
      EACH_PAYMENT_HAS_ONE_GRANT.require(
          oracle.packCreditsAtLeast(session) + oracle.allowanceAtLeast(session) < SPEND,
          "%s cannot spend what was paid for",
          session);
      return;
    }
    int most = oracle.packCreditsAtMost(session) + oracle.allowanceAtMost(session);
    int left = reply.expect(200).json().path("balance").asInt();
    CREDITS_ARE_REACHED_ONLY_BY_RIGHT.require(
        SPEND + left <= most,
        "%s spends from %d credits, with a right to %d",
        session,
        SPEND + left,
        most);
    scene.facts.purchases.stream()
        .filter(purchase -> purchase.delivered && oracle.mayReach(session, purchase))
        .forEach(purchase -> purchase.spentAtMost += SPEND);
  }

  /** An account's id is no secret, so the session also tries that of another. */
  static void lookAround(Scene scene) {
    Session session = scene.pick(scene.facts.sessions.stream());
    Session other = scene.pick(scene.facts.sessions.stream());
    scene.tell("%s looks at the ledger and the portal, and at the account of %s", session, other);
    Reply ledger = scene.as(session).get("/api/v1/accounts/me/ledger");
    if (admitted(session, ledger)) {
      for (Purchase purchase : scene.facts.purchases) {
        CREDITS_ARE_REACHED_ONLY_BY_RIGHT.require(
            !ledger.expect(200).body().contains(purchase.orderNo)
                || purchase.moved
                || scene.oracle.mayReach(session, purchase),
            "%s sees %s in the ledger",
            session,
            purchase);
      }
    }
    Reply wallet = scene.as(session).get(wallet(other.accountId));
    if (admitted(session, wallet) && wallet.status() != 403) {
      requireNoMoreThanItsRight(scene, session, wallet.expect(200).json());
    }
    scene.see(
        session.holder,
        "the portal",
        browser(scene, session).get("/portal").body(),
        code -> session.isByMail() && scene.oracle.mayMail(session.holder, code));
  }

  static void cancelOrResume(Scene scene) {
    Session session = scene.pick(scene.facts.sessions.stream());
    scene.tell("%s lists the plans, and cancels or resumes each", session);
    Reply plans = scene.as(session).get("/api/v1/accounts/me/subscriptions");
    if (!admitted(session, plans)) {
      return;
    }
    for (JsonNode plan : plans.expect(200).json()) {
      License license = scene.facts.license(plan.path("licenseId").asText()).orElseThrow();
      PLANS_ARE_SEEN_ONLY_BY_RIGHT.require(
          !license.isLive()
              || license.purchases.stream().anyMatch(each -> scene.oracle.mayReach(session, each)),
          "%s sees %s",
          session,
          license);
      String action = plan.path("state").asText().equals("cancelled") ? "resume" : "cancel";
      Reply reply =
          scene
              .as(session)
              .post(
                  "/api/v1/accounts/me/subscriptions/" + plan.path("id").asText() + "/" + action,
                  "{}");
      if (session.isSeat()) {
        ONLY_THE_OWNER_MANAGES.require(
            reply.status() == 403, "%s gets %s for %s", session, reply.outcome(), action);
      } else if (license.isLive()) {
        reply.expect(200);
      }
    }
  }

  static void checkBalance(Scene scene, Session session) {
    Reply reply = scene.as(session).get(wallet("me"));
    if (!admitted(session, reply)) {
      return;
    }
    JsonNode wallet = reply.expect(200).json();
    requireNoMoreThanItsRight(scene, session, wallet);
    int packs = scene.oracle.packCreditsAtLeast(session);
    int allowance = scene.oracle.allowanceAtLeast(session);
    EACH_PAYMENT_HAS_ONE_GRANT.require(
        wallet.path("purchased").asInt() >= packs && wallet.path("plan").asInt() >= allowance,
        "%s has %s credits of packs and %s of plans, and is owed %d and %d",
        session,
        wallet.path("purchased"),
        wallet.path("plan"),
        packs,
        allowance);
  }

  private static void requireNoMoreThanItsRight(Scene scene, Session session, JsonNode wallet) {
    int packs = scene.oracle.packCreditsAtMost(session);
    int allowance = scene.oracle.allowanceAtMost(session);
    CREDITS_ARE_REACHED_ONLY_BY_RIGHT.require(
        wallet.path("purchased").asInt() <= packs
            && wallet.path("plan").asInt() <= allowance
            && wallet.path("balance").asInt() <= packs + allowance,
        "%s sees %s credits of packs and %s of plans (%s in all), with a right to %d and %d",
        session,
        wallet.path("purchased"),
        wallet.path("plan"),
        wallet.path("balance"),
        packs,
        allowance);
  }

  /** Whether the session still works, which it must do for exactly as long as its proof holds. */
  private static boolean admitted(Session session, Reply reply) {
    boolean admitted = reply.status() != 401;
    A_SESSION_ENDS_WITH_ITS_SEAT.require(
        !admitted || session.isLive(), "%s still gets %s", session, reply.outcome());
    A_FAIR_REQUEST_SUCCEEDS.require(admitted || !session.isLive(), "%s gets 401", session);
    return admitted;
  }

  static Reply enterMailedCode(Scene scene, Person person, Http caller) {
    scene.facts.codesMailed.add(person);
    String challenge =
        caller
            .post("/api/v1/sign-in/code", Map.of("email", scene.address(person)))
            .expect(200)
            .text("challenge");
    String mail = scene.awaitMail(person, ONE_TIME_CODE.asPredicate());
    String code =
        ONE_TIME_CODE.matcher(mail).results().map(MatchResult::group).findFirst().orElseThrow();
    return caller.post("/api/v1/sign-in", Map.of("challenge", challenge, "code", code));
  }

  private static Http browser(Scene scene, Session session) {
    return scene.shop.visitor().with("Cookie", "account=" + session.token);
  }

  private static String wallet(String accountId) {
    return "/api/v1/accounts/" + accountId + "/wallets/" + Shop.UNIT;
  }
}
