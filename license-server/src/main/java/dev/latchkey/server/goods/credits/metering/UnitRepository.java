package dev.latchkey.server.goods.credits.metering;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOptions;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.IdSpelling;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.catalog.UnitDirectory;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The rules of each unit. Other servers see a change within two seconds. */
@Singleton
public final class UnitRepository implements UnitDirectory {
  private final MongoCollection<UnitRules> units;
  private final LoadingCache<Unit, UnitRules> remembered;
  private final ProductRepository catalog;
  private final Clock clock;

  UnitRepository(Database database, ProductRepository catalog, Clock clock) {
    this.units = database.collection("units", UnitRules.class);
    this.catalog = catalog;
    this.clock = clock;
    this.remembered =
        Caffeine.newBuilder()
            .maximumSize(1_000)
            .expireAfterWrite(Duration.ofSeconds(2))
            .build(this::read);
  }

  /** A unit that nobody has set up has no free credits and the usual order. */
  public UnitRules get(Unit unit) {
    return remembered.get(unit);
  }

  /** Those that have rules, and those that a product sells. */
  public List<UnitRules> all() {
    return known().stream().map(this::get).toList();
  }

  private List<Unit> known() {
    return Stream.concat(
            units.find().map(UnitRules::unit).into(new ArrayList<>()).stream(),
            catalog.byId().stream()
                .flatMap(product -> product.goods().credits().stream().map(CreditPack::unit)))
        .distinct()
        .sorted(Comparator.comparing(Unit::value))
        .toList();
  }

  public boolean isKnown(Unit unit) {
    return known().contains(unit);
  }

  /** As it is stored at this moment, for a form that edits it. */
  public Optional<UnitRules> find(Unit unit) {
    return isKnown(unit) ? Optional.of(read(unit)) : Optional.empty();
  }

  @Override
  public Unit spellingOf(Unit typed) {
    return IdSpelling.among(known(), typed);
  }

  /** Refuses a unit that is known already, in any case. */
  public UnitRules add(Unit unit, UnitBody body) {
    Unit known = spellingOf(unit);
    if (isKnown(known) || !tryAdd(unit, body)) {
      throw Refusal.invalid("unit_exists", known.value()).at("unit");
    }
    return read(unit);
  }

  /** A mere difference of case is refused, since mending it would reset the other unit. */
  public UnitRules put(Unit unit, UnitBody body) {
    Unit known = spellingOf(unit);
    if (!known.equals(unit)) {
      throw Refusal.invalid("unit_exists", known.value()).at("unit");
    }
    UnitRules rules = body.replacing(read(unit), clock.instant());
    units.replaceOne(Filters.eq("_id", unit), rules, new ReplaceOptions().upsert(true));
    remembered.invalidate(unit);
    return rules;
  }

  /** False when the unit has rules already. */
  boolean tryAdd(Unit unit, UnitBody body) {
    boolean added =
        Database.tryInsert(units, body.replacing(UnitRules.plain(unit), clock.instant()));
    remembered.invalidate(unit);
    return added;
  }

  /** As in "100 + 10 bonus downloads". */
  public String inWords(CreditPack pack, Texts texts) {
    return texts.format(
        pack.bonus() == 0 ? "pack.plain" : "pack.with_bonus",
        List.of(pack.amount(), texts.of(get(pack.unit()).name()), pack.bonus()));
  }

  private UnitRules read(Unit unit) {
    return Database.byId(units, unit).orElseGet(() -> UnitRules.plain(unit));
  }
}
