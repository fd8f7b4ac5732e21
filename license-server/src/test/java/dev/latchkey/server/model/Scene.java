package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.CODES_ARE_SEEN_ONLY_BY_RIGHT;

import com.google.errorprone.annotations.FormatMethod;
import dev.latchkey.server.model.Facts.Choice;
import dev.latchkey.server.model.Facts.Code;
import dev.latchkey.server.model.Facts.License;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.server.model.Facts.Session;
import dev.latchkey.testing.Http;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the moves of one sequence share: its people's mail, its dice, its facts and its story. */
final class Scene {
  private static final Pattern CODE = Pattern.compile("\\b[0-9A-Z]{4}(-[0-9A-Z]{4}){3}\\b");
  private static final AtomicInteger SCENES = new AtomicInteger();

  final Shop shop;
  final String app;
  final Facts facts = new Facts();
  final Oracle oracle = new Oracle(facts);
  final Deals deals = new Deals();
  final LocalDate today;
  final List<String> story = new ArrayList<>();

  /** What the gateway, the bank and other shops hold at the end. */
  BigDecimal balance = BigDecimal.ZERO;

  private final int number = SCENES.incrementAndGet();
  private long seed;
  private SplittableRandom dice;

  /** The step has nothing to act on, and is left out. */
  static final class Impossible extends RuntimeException {
    Impossible() {
      super(null, null, false, false);
    }
  }

  Scene(Shop shop, String app) {
    this.shop = shop;
    this.app = app;
    this.today = shop.today().get();
  }

  void begin(long stepSeed) {
    seed = stepSeed;
    dice = new SplittableRandom(stepSeed);
  }

  /** The id of whatever this step creates. */
  long id() {
    return seed;
  }

  boolean chance(int percent) {
    return dice.nextInt(100) < percent;
  }

  /** The step ranks each choice by its id, so removing other steps seldom changes what it picks. */
  <T extends Choice> T pick(Stream<T> choices) {
    long salt = dice.nextLong();
    return choices
        .max(
            Comparator.comparingLong(choice -> new SplittableRandom(salt + choice.id()).nextLong()))
        .orElseThrow(Impossible::new);
  }

  Person anyone() {
    return pick(Stream.of(Person.values()));
  }

  Person anyoneBut(Person person) {
    return pick(Stream.of(Person.values()).filter(other -> other != person));
  }

  @FormatMethod
  void tell(String line, Object... details) {
    story.add(line.formatted(details));
  }

  String address(Person person) {
    return person.name().toLowerCase(Locale.ROOT) + number + Shop.DOMAIN;
  }

  Http as(Session session) {
    return shop.visitor().bearer(session.token);
  }

  static List<String> codesIn(String text) {
    return CODE.matcher(text).results().map(MatchResult::group).distinct().toList();
  }

  Code newCode(long id, String text, License license) {
    Code code =
        new Code(
            id,
            "code " + (char) ('A' + facts.codes.size()),
            text,
            license,
            EnumSet.noneOf(Person.class));
    facts.codes.put(text, code);
    license.code = code;
    license.seated.clear();
    return code;
  }

  /** Reads a person's mail up to the one that is wanted, which the caller has to {@link #read}. */
  String awaitMail(Person person, Predicate<String> wanted) {
    while (true) {
      String mail = shop.inbox().next(address(person));
      if (wanted.test(mail)) {
        return mail;
      }
      read(person, mail);
    }
  }

  void read(Person person, String mail) {
    String rest =
        CODE.matcher(mail).replaceAll(code -> deals.hasOwned(person, code.group()) ? "" : "$0");
    see(person, "a mail", rest, code -> oracle.mayMail(person, code));
  }

  /** For when the shop has sent everything. */
  void readTheRestOfTheMail() {
    for (Person person : Person.values()) {
      read(person, shop.inbox().rest(address(person)));
    }
  }

  /** The person learns every code in the text, and must have a right to each. */
  void see(Person person, String where, String text, Predicate<Code> allowed) {
    for (String found : codesIn(text)) {
      Code code = facts.codes.get(found);
      CODES_ARE_SEEN_ONLY_BY_RIGHT.require(
          code != null && allowed.test(code),
          "%s sees %s in %s",
          person,
          code == null ? "a code that is not theirs" : code,
          where);
      code.knownTo().add(person);
    }
  }
}
