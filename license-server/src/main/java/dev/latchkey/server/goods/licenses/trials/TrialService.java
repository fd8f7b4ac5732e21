package dev.latchkey.server.goods.licenses.trials;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.TrialRequest;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gives each machine one trial of each app, also across a reinstalled system. */
@Singleton
public final class TrialService {
  private static final int MAX_CANDIDATES = 200;

  private final MongoCollection<Trial> trials;
  private final ProductRepository catalog;
  private final Vault vault;
  private final RateLimiter limiter;
  private final Clock clock;

  TrialService(
      Database database, ProductRepository catalog, Vault vault, RateLimiter limiter, Clock clock) {
    this.trials = database.collection("trials", Trial.class);
    this.catalog = catalog;
    this.vault = vault;
    this.limiter = limiter;
    this.clock = clock;
    trials.createIndex(Indexes.ascending("marks"));
  }

  /** A product that can be tried. */
  private record Offer(Product product, List<String> features, Period length) {}

  /** 0 when the app has no trial. */
  public int daysFor(AppId app) {
    Instant now = clock.instant();
    return offerFor(app)
        .map(offer -> (int) Duration.between(now, endOf(offer, now)).toDays())
        .orElse(0);
  }

  /** This machine's trial, running or over; it starts now if there is none. */
  public Trial startOrResume(TrialRequest request, ClientAddress from) {
    Hardware hardware = request.device().hardware();
    String deviceMark = mark(request, "id " + request.device().id());
    List<String> marks =
        Stream.concat(
                Stream.of(deviceMark),
                hardware.texts().stream().map(text -> mark(request, "part " + text)))
            .distinct()
            .toList();
    Optional<Trial> known =
        earliest(List.of(deviceMark), trial -> !trial.hardware().isOtherMachineThan(hardware));
    if (known.isPresent()) {
      return known.get();
    }
    Optional<Trial> beforeReinstall =
        earliest(marks, trial -> trial.hardware().isSameMachineAs(hardware));
    if (beforeReinstall.isPresent()) {
      limiter.spend(Limit.TRIALS_PER_ADDRESS, from.value());
      trials.updateOne(
          Filters.eq("_id", beforeReinstall.get().id()), Updates.addToSet("marks", deviceMark));
      return beforeReinstall.get();
    }
    Offer offer =
        offerFor(new AppId(request.app()))
            .orElseThrow(() -> new Refusal(ErrorCode.TRIAL_UNAVAILABLE));
    limiter.spend(Limit.TRIALS_PER_ADDRESS, from.value());
    String id = mark(request, String.join(" ", marks));
    return Database.insertOrGet(
        trials,
        id,
        () ->
            new Trial(
                id,
                marks,
                hardware,
                offer.product().id(),
                offer.product().name(),
                offer.features(),
                endOf(offer, clock.instant())));
  }

  private Optional<Trial> earliest(List<String> marks, Predicate<Trial> fits) {
    return trials
        .find(Filters.in("marks", marks))
        .limit(MAX_CANDIDATES)
        .into(new ArrayList<>())
        .stream()
        .filter(fits)
        .min(Comparator.comparing(Trial::endsAt));
  }

  private Optional<Offer> offerFor(AppId app) {
    for (Product product : catalog.all()) {
      if (product.onSale()
          && product.app().equals(app)
          && product.goods() instanceof LicenseTerms terms
          && terms.trial() != null) {
        return Optional.of(new Offer(product, terms.features(), terms.trial()));
      }
    }
    return Optional.empty();
  }

  private static Instant endOf(Offer offer, Instant start) {
    return start.atOffset(ZoneOffset.UTC).plus(offer.length()).toInstant();
  }

  private String mark(TrialRequest request, String text) {
    return vault.hash(Purpose.TRIAL, request.app() + " " + text);
  }
}
