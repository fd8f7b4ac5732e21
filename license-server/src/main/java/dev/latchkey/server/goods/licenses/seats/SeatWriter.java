package dev.latchkey.server.goods.licenses.seats;

import static java.util.Objects.requireNonNull;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.LicenseAction;
import dev.latchkey.server.goods.licenses.rules.LicenseDecision;
import dev.latchkey.server.goods.licenses.rules.LicenseRules;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.store.KeyedBatcher;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides the requests that wait for one license in their order, and stores them in one write. */
@Singleton
final class SeatWriter {
  private final KeyedBatcher<String, Request, LicenseDecision> batches =
      new KeyedBatcher<>(this::decideAll);
  private final LicenseRepository licenses;
  private final Vendor vendor;
  private final Clock clock;

  record Request(LicenseAction action, DeviceRequest caller) {}

  SeatWriter(LicenseRepository licenses, Vendor vendor, Clock clock) {
    this.licenses = licenses;
    this.vendor = vendor;
    this.clock = clock;
  }

  LicenseDecision perform(LicenseAction action, DeviceRequest caller) {
    return batches.ask(caller.code().canonical(), new Request(action, caller));
  }

  /** One write has each device once, or the history would miss a seat that came and went. */
  List<LicenseDecision> decideAll(List<Request> requests) {
    List<LicenseDecision> decisions = new ArrayList<>();
    Set<String> devices = new HashSet<>();
    for (int i = 0; i < requests.size(); i++) {
      String device = requests.get(i).caller().device().id();
      if (devices.contains(device)) {
        decisions.addAll(decideAndSave(requests.subList(decisions.size(), i)));
        devices.clear();
      }
      devices.add(device);
    }
    decisions.addAll(decideAndSave(requests.subList(decisions.size(), requests.size())));
    return decisions;
  }

  private List<LicenseDecision> decideAndSave(List<Request> requests) {
    // A pass is repeated only when something else changed the license, so someone always wins.
    while (true) {
      // Before the read, so that no lease is taken for lapsed whose renewal the read came before.
      ZonedDateTime now = clock.instant().atZone(vendor.zone());
      License before = licenses.byCode(requests.get(0).caller().code()).orElse(null);
      if (before == null) {
        return Collections.nCopies(
            requests.size(), new LicenseDecision.Refused(ErrorCode.CODE_UNKNOWN, null));
      }
      License after = before;
      List<LicenseDecision> decisions = new ArrayList<>();
      for (Request request : requests) {
        LicenseDecision decision =
            LicenseRules.decide(request.action(), after, request.caller(), now);
        decisions.add(decision);
        if (!(decision instanceof LicenseDecision.Refused)) {
          after = requireNonNull(decision.license());
        }
      }
      if (after.equals(before) || licenses.trySave(before, after)) {
        return decisions;
      }
    }
  }
}
