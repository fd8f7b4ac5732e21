package dev.latchkey.server.goods.licenses.trials;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.TrialRequest;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.LicenseTerms;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.catalog.ProductRepository;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gives each machine one trial of each app, also across a reinstalled system. */
@Singleton
public final class TrialService {
  private static final int MAX_CANDIDATES = 200;
  private static final int MOST_DAYS_AHEAD = 365;

  private final TrialRepository trials;
  private final ProductRepository catalog;
  private final Vendor vendor;
  private final RateLimiter limiter;
  private final Clock clock;

  TrialService(
      TrialRepository trials,
      ProductRepository catalog,
      Vendor vendor,
      RateLimiter limiter,
      Clock clock) {
    this.trials = trials;
    this.catalog = catalog;
    this.vendor = vendor;
    this.limiter = limiter;
    this.clock = clock;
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
    Trial trial = findOrStart(request, from);
    String name = request.device().name();
    if (name != null && !name.equals(trial.deviceName())) {
      trials.rename(trial, name);
    }
    return trial;
  }

  /** Lets a trial run to the end of one of the vendor's days. Returns it as it was before. */
  public Trial extend(String publicId, LocalDate through) {
    LocalDate today = vendor.dayOf(clock.instant());
    LocalDate latest = today.plusDays(MOST_DAYS_AHEAD);
    if (through.isBefore(today) || through.isAfter(latest)) {
      throw Refusal.invalidField("through", "trial_day", today, latest);
    }
    Instant end = through.plusDays(1).atStartOfDay(vendor.zone()).toInstant().minusSeconds(1);
    while (true) {
      Trial trial = trials.get(publicId);
      if (!end.isAfter(trial.endsAt())) {
        throw Refusal.invalidField("through", "trial_not_later", vendor.dayOf(trial.endsAt()));
      }
      if (trials.tryExtend(trial, end)) {
        return trial;
      }
    }
  }

  private Trial findOrStart(TrialRequest request, ClientAddress from) {
    AppId app = new AppId(request.app());
    Hardware hardware = request.device().hardware();
    String deviceMark = trials.deviceMark(app, request.device().id());
    List<String> marks =
        Stream.concat(
                Stream.of(deviceMark),
                hardware.texts().stream().map(text -> trials.mark(app, "part " + text)))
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
      trials.addMark(beforeReinstall.get(), deviceMark);
      return beforeReinstall.get();
    }
    Offer offer = offerFor(app).orElseThrow(() -> new Refusal(ErrorCode.TRIAL_UNAVAILABLE));
    limiter.spend(Limit.TRIALS_PER_ADDRESS, from.value());
    String id = trials.mark(app, String.join(" ", marks));
    Instant now = clock.instant();
    return trials.insertOrGet(
        id,
        () ->
            new Trial(
                id,
                marks,
                hardware,
                offer.product().id(),
                offer.product().name(),
                offer.features(),
                endOf(offer, now),
                new Trial.Start(now, vendor.dayOf(now)),
                request.device().name(),
                null,
                null));
  }

  /** An extension must not send a machine that fits two trials to the other one. */
  private Optional<Trial> earliest(List<String> marks, Predicate<Trial> fits) {
    return trials.withMarks(marks, MAX_CANDIDATES).stream()
        .filter(fits)
        .min(Comparator.comparing(Trial::endBeforeExtensions));
  }

  private Optional<Offer> offerFor(AppId app) {
    for (Product product : catalog.byId()) {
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
}
