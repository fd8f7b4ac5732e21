package dev.latchkey.client;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.client.StandInServer.Reply;
import dev.latchkey.client.StandInServer.Sale;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.LocalizedText;
import dev.latchkey.protocol.TrialRequest;
import dev.latchkey.protocol.internal.JsonBuilder;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.token.Conditions;
import dev.latchkey.protocol.token.Conditions.Kind;
import dev.latchkey.protocol.token.Entitlement;
import dev.latchkey.protocol.token.LicenseClaims;
import dev.latchkey.protocol.token.RefusalClaims;
import dev.latchkey.protocol.token.TokenSigner;
import dev.latchkey.protocol.token.Validity;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The stand-in server's decisions about licenses and trials. */
final class StandInLicenses {
  private static final LocalizedText NAME = new LocalizedText("Finder 专业版", "Finder Pro");

  private final Supplier<TokenSigner> signer;
  private final Clock clock;
  private final Map<ActivationCode, Sale> sales = new ConcurrentHashMap<>();
  private final Map<String, Instant> trialEnds = new ConcurrentHashMap<>();
  private final Map<String, String> names = new ConcurrentHashMap<>();
  private final Set<String> redeemed = ConcurrentHashMap.newKeySet();
  private final Random random = new Random(7);

  StandInLicenses(Supplier<TokenSigner> signer, Clock clock) {
    this.signer = signer;
    this.clock = clock;
  }

  Sale sell(int seats) {
    Sale sale =
        new Sale(
            ActivationCode.generate(null, random),
            new Entitlement("license-" + sales.size(), "finder-pro", NAME, List.of("pdf"), seats));
    sales.put(sale.code, sale);
    return sale;
  }

  Reply decide(LicenseRequest request, boolean activating) {
    Sale sale = sales.get(request.key());
    Instant now = clock.instant();
    Device device = request.device();
    if (sale == null) {
      return refusal(
          request, request.key().failsCheck() ? ErrorCode.CODE_MISTYPED : ErrorCode.CODE_UNKNOWN);
    }
    if (sale.redeemsAs != null) {
      return refusal(request, ErrorCode.CODE_TO_REDEEM);
    }
    Validity validity = validityOf(sale, now);
    if (validity.isExpiredAt(now)) {
      return refusal(request, ErrorCode.LICENSE_EXPIRED);
    }
    if (!sale.devices.contains(device.id())) {
      if (!activating && sale.lease == null) {
        return refusal(request, ErrorCode.DEVICE_NOT_ACTIVATED);
      }
      if (sale.devices.size() >= sale.entitlement.seats()) {
        return refusal(request, ErrorCode.SEATS_EXHAUSTED);
      }
      sale.devices.add(device.id());
      names.put(device.id(), requireNonNullElse(device.name(), ""));
    }
    Conditions conditions =
        new Conditions(
            sale.lease == null ? Kind.SEAT : Kind.FLOATING,
            sale.graceThrough,
            sale.updatesThrough,
            sale.running);
    LicenseClaims claims =
        new LicenseClaims(
            request.app(),
            device.id(),
            device.hardware(),
            sale.entitlement,
            validity,
            conditions,
            request.nonce());
    return Reply.of(200, new JsonBuilder().text("token", signer.get().sign(claims)));
  }

  /** A change makes the license perpetual. */
  Reply redeem(JsonObject json) {
    String kind = sales.get(ActivationCode.of(json.text("key"))).redeemsAs;
    JsonBuilder body =
        new JsonBuilder().text("kind", kind).text("message", "Redeemed a " + kind + ".");
    if (kind == null) {
      return Reply.unsigned(ErrorCode.ADDRESS_UNPROVEN);
    } else if (kind.equals("plan")) {
      return json.has("license")
          ? Reply.unsigned(ErrorCode.INVALID_REQUEST)
          : Reply.of(200, body.text("licenseKey", sell(1).code()));
    } else if (!json.has("license")) {
      return Reply.unsigned(
          redeemed.contains(json.text("key"))
              ? ErrorCode.CODE_USED
              : ErrorCode.CHANGE_NOT_APPLICABLE);
    }
    redeemed.add(json.text("key"));
    sales.get(ActivationCode.of(json.text("license"))).lastDay = null;
    return Reply.of(200, body);
  }

  Reply deactivate(LicenseRequest request) {
    sales.get(request.key()).devices.remove(request.device().id());
    return refusal(request, 200, ErrorCode.DEVICE_NOT_ACTIVATED.wireName());
  }

  Reply trial(TrialRequest request, int days) {
    if (days == 0) {
      return Reply.unsigned(ErrorCode.TRIAL_UNAVAILABLE);
    }
    Instant now = clock.instant();
    Device device = request.device();
    Instant end = trialEnds.computeIfAbsent(device.id(), id -> now.plus(Duration.ofDays(days)));
    LicenseClaims claims =
        new LicenseClaims(
            request.app(),
            device.id(),
            device.hardware(),
            new Entitlement("trial", "finder-pro", NAME, List.of("pdf"), 1),
            new Validity(now, now.plus(StandInServer.REFRESH_INTERVAL), end, null),
            new Conditions(Kind.TRIAL, null, null),
            request.nonce());
    JsonBuilder body = new JsonBuilder().text("token", signer.get().sign(claims));
    return now.isBefore(end)
        ? Reply.of(200, body)
        : Reply.of(403, body.text("code", "trial_ended"));
  }

  /** A seat's id is its device's. */
  Reply seats(LicenseRequest request) {
    Sale sale = sales.get(request.key());
    String now = clock.instant().toString();
    List<JsonBuilder> devices =
        sale.devices.stream()
            .map(
                id ->
                    new JsonBuilder()
                        .text("id", id)
                        .text("name", names.getOrDefault(id, id))
                        .text("activatedAt", now)
                        .text("lastSeenAt", now)
                        .flag("current", id.equals(request.device().id())))
            .toList();
    return Reply.of(
        200,
        new JsonBuilder()
            .number("seats", (long) sale.entitlement.seats())
            .objects("devices", devices)
            .flag("ownerFreesSeats", sale.ownerFreesSeats)
            .number("releasesLeft", (long) sale.releasesLeft)
            .text("nextReleaseAt", sale.releasesLeft == 0 ? "2026-03-31T12:00:00Z" : null));
  }

  Reply free(LicenseRequest request, String seatId) {
    Sale sale = sales.get(request.key());
    if (sale.ownerFreesSeats) {
      return Reply.unsigned(ErrorCode.OWNER_FREES_SEATS);
    }
    int left = sale.releasesLeft;
    if (left == 0) {
      return Reply.unsigned(ErrorCode.RELEASE_LIMIT_REACHED);
    }
    if (!sale.devices.remove(seatId)) {
      return Reply.unsigned(ErrorCode.SEAT_UNKNOWN);
    }
    sale.releasesLeft = left - 1;
    return seats(request);
  }

  Reply refusal(LicenseRequest request, int status, String code) {
    RefusalClaims claims =
        new RefusalClaims(
            request.app(),
            request.device().id(),
            code,
            request.codeDigest(),
            clock.instant(),
            request.nonce());
    Sale sale = sales.get(request.key());
    return Reply.of(
        status,
        new JsonBuilder()
            .text("code", code)
            .text("detail", "Refused: " + code)
            .number("seats", sale == null ? null : Long.valueOf(sale.entitlement.seats()))
            .text("token", signer.get().sign(claims)));
  }

  private Reply refusal(LicenseRequest request, ErrorCode code) {
    return refusal(request, code.status(), code.wireName());
  }

  private static Validity validityOf(Sale sale, Instant now) {
    LocalDate lastDay = sale.graceThrough != null ? sale.graceThrough : sale.lastDay;
    Stream<Instant> limits =
        Stream.of(sale.offlineLimit, sale.lease).filter(Objects::nonNull).map(now::plus);
    Instant end =
        Stream.concat(limits, Stream.ofNullable(lastDay).map(Validity::endOf))
            .min(Comparator.naturalOrder())
            .orElse(null);
    Duration interval =
        sale.lease == null ? StandInServer.REFRESH_INTERVAL : sale.lease.dividedBy(3);
    return new Validity(now, now.plus(interval), end, sale.lastDay);
  }
}
