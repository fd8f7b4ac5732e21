package dev.latchkey.server.model;

import static dev.latchkey.server.model.Oracle.Rule.A_RESOLD_CODE_IS_USED_ONCE;
import static dev.latchkey.server.model.Oracle.Rule.ONE_PURCHASE_IS_ONE_ORDER;
import static dev.latchkey.server.model.Oracle.Rule.ONLY_UNUSED_CODES_ARE_REVOKED;
import static dev.latchkey.server.model.Oracle.Rule.SEATS_GO_TO_THOSE_WHO_TOOK_THEM;

import dev.latchkey.server.model.Deals.Batch;
import dev.latchkey.server.model.Deals.BatchCode;
import dev.latchkey.server.model.Deals.Deal;
import dev.latchkey.server.model.Deals.Edit;
import dev.latchkey.server.model.Deals.Holding;
import dev.latchkey.server.model.Deals.Money;
import dev.latchkey.server.model.Deals.Way;
import dev.latchkey.server.model.Facts.Person;
import dev.latchkey.testing.Http;
import dev.latchkey.testing.Reply;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Batches of codes, and what staff and devices do to the licenses of {@link Deals}. */
final class Reselling {
  private static final int BATCH_SIZE = 3;

  private Reselling() {}

  static void issueABatch(Scene scene) {
    Item item =
        scene.chance(50)
            ? Item.pro
            : scene.pick(Stream.of(Item.pack, Item.renewal, Item.seat, Item.lifetime));
    Person reseller = scene.anyone();
    String name = "batch " + (scene.deals.batches.size() + 1);
    scene.tell("Staff issue %s to %s: %d × %s", name, reseller, BATCH_SIZE, item);
    Http staff = scene.shop.staff().with("Idempotency-Key", UUID.randomUUID().toString());
    Map<String, Object> body =
        Map.of(
            "productId",
            Shop.productOf(scene.app, item),
            "email",
            scene.address(reseller),
            "count",
            BATCH_SIZE,
            "name",
            name);
    Supplier<Reply> request = () -> staff.post("/api/v1/admin/licenses", body).expect(201);
    Reply reply = request.get();
    Batch batch =
        new Batch(
            scene.id(), name, reply.text("batchId"), item, reseller, new ArrayList<>(), request);
    scene.deals.batches.add(batch);
    for (int number = 1; number <= BATCH_SIZE; number++) {
      BatchCode code = new BatchCode(batch, number, reply.text("keys/" + (number - 1)));
      batch.codes().add(code);
      if (item == Item.pro) {
        code.license =
            new Holding(code.id(), scene.deals.licenses.size() + 1, code.text, null, reseller);
        scene.deals.licenses.add(code.license);
        scene.tell("  code %d is %s", number, code.license);
      }
    }
    DealAudit.checkLicensesOf(scene, reseller);
  }

  static void issueAgain(Scene scene) {
    Batch batch = scene.pick(scene.deals.batches.stream());
    scene.tell("The request for %s is sent again", batch);
    Reply reply = batch.request().get();
    ONE_PURCHASE_IS_ONE_ORDER.require(
        reply.text("batchId").equals(batch.serverId())
            && Scene.codesIn(reply.body())
                .equals(batch.codes().stream().map(code -> code.text).toList()),
        "%s has become two",
        batch);
  }

  static void redeem(Scene scene) {
    BatchCode code = scene.pick(scene.deals.batchCodes());
    Deal deal = new Deal(scene.id(), scene.anyone(), code.batch.item());
    deal.target = deal.item.isChange() ? Dealing.anyLicense(scene) : null;
    scene.tell(
        "%s redeems %s%s", deal.buyer, code, deal.target == null ? "" : " for " + deal.target);
    Map<String, String> body = new HashMap<>(Map.of("key", code.text));
    body.put("license", deal.target == null ? null : deal.target.code);
    Reply reply = signedIn(scene, deal.buyer).post("/api/v1/redeem", body);
    Deal first = code.redemption;
    if (code.license != null) {
      claimed(code.license, deal.buyer, reply);
    } else if (first != null || code.revoked) {
      boolean repeat =
          first != null
              && !first.closed
              && first.buyer == deal.buyer
              && first.target == deal.target;
      A_RESOLD_CODE_IS_USED_ONCE.require(
          repeat ? reply.text("orderNo").equals(first.orderNo) : reply.status() / 100 == 4,
          "the shop answers %s",
          reply.body());
    } else if (!Dealing.refusedForItsLicense(scene, deal, reply)) {
      code.redemption = deal;
      Dealing.note(scene, deal, reply.expect(200).text("orderNo"));
      Settling.receive(scene, deal, new Money(Way.redeemed, null, 0));
    }
  }

  static void revokeUnused(Scene scene) {
    Batch batch = scene.pick(scene.deals.batches.stream());
    scene.tell("Staff revoke the unused codes of %s", batch);
    String revoked =
        scene
            .shop
            .staff()
            .post(batch.staffRoute() + "/revoke-unused", "{}")
            .expect(200)
            .text("revoked");
    List<BatchCode> unused =
        batch.codes().stream().filter(code -> DealOracle.state(code).equals("unused")).toList();
    ONLY_UNUSED_CODES_ARE_REVOKED.require(
        revoked.equals(Integer.toString(unused.size())),
        "the shop revokes %s, and these were unused: %s",
        revoked,
        unused);
    unused.forEach(code -> revoked(scene, code));
  }

  static void revokeOneOfABatch(Scene scene) {
    BatchCode code =
        scene.pick(
            scene.deals.batchCodes().filter(each -> !DealOracle.state(each).equals("revoked")));
    scene.tell("Staff revoke %s", code);
    scene
        .shop
        .staff()
        .post(
            code.batch.staffRoute() + "/revoke", Map.of("number", code.number, "reason", "stolen"))
        .expect(200);
    revoked(scene, code);
  }

  static void revokeALicense(Scene scene) {
    Holding license = scene.pick(scene.deals.licenses.stream().filter(each -> !each.revoked));
    scene.tell("Staff revoke %s", license);
    scene.shop.staff().post(license.staffRoute() + "/revoke", "{}").expect(200);
    license.revoked = true;
  }

  /** They add seats or days, or move the end into the past, as if the term had lapsed. */
  static void adjust(Scene scene) {
    Holding license = Dealing.anyLicense(scene);
    if (license.revoked) {
      throw new Scene.Impossible();
    }
    DealOracle.Worth before = DealOracle.worth(license, scene.today);
    Edit edit =
        scene.chance(30) || before.through() == null
            ? new Edit(2, 0)
            : new Edit(0, scene.chance(50) ? 30 : -500);
    scene.tell("Staff add %d seats and %d days to %s", edit.seats(), edit.days(), license);
    Map<String, Object> body =
        edit.days() == 0
            ? Map.of("seats", before.seats() + edit.seats())
            : Map.of("validThrough", before.through().plusDays(edit.days()).toString());
    scene.shop.staff().post(license.staffRoute() + "/adjust", body).expect(200);
    license.history.add(edit);
  }

  /** Up to three new devices, so that a refund finds seats in use. */
  static void activate(Scene scene) {
    Holding license = Dealing.anyLicense(scene);
    int devices = scene.chance(50) ? 1 : 3;
    scene.tell("%d more devices activate %s", devices, license);
    for (int i = 0; i < devices; i++) {
      String device = UUID.randomUUID().toString();
      DealOracle.Worth worth = DealOracle.worth(license, scene.today);
      String expected = "200";
      if (license.revoked) {
        expected = "license_revoked";
      } else if (worth.through() != null && worth.through().isBefore(scene.today)) {
        expected = "license_expired";
      } else if (license.devices.size() >= worth.seats()) {
        expected = "seats_exhausted";
      }
      Reply reply =
          scene
              .shop
              .visitor()
              .post(
                  "/api/v1/licenses/activate",
                  Map.of(
                      "app",
                      scene.app,
                      "key",
                      license.code,
                      "device",
                      Map.of("id", device, "name", device)));
      SEATS_GO_TO_THOSE_WHO_TOOK_THEM.require(
          reply.outcome().endsWith(expected),
          "a device gets %s instead of %s",
          reply.outcome(),
          expected);
      if (reply.status() != 200) {
        return;
      }
      license.devices.add(device);
      license.begun = true;
    }
  }

  static Http signedIn(Scene scene, Person person) {
    return scene
        .shop
        .visitor()
        .bearer(
            scene.deals.tokens.computeIfAbsent(
                person,
                absent ->
                    Accounts.enterMailedCode(scene, person, scene.shop.visitor())
                        .expect(200)
                        .text("token")));
  }

  /** Whoever comes first gets it. Its owner is only told that it is theirs. */
  private static void claimed(Holding license, Person claimant, Reply reply) {
    boolean allowed = !license.revoked && (license.owner == claimant || license.owners.size() == 1);
    A_RESOLD_CODE_IS_USED_ONCE.require(
        reply.status() / 100 == (allowed ? 2 : 4), "the shop answers %s", reply.body());
    if (allowed) {
      license.owner = claimant;
      license.owners.add(claimant);
    }
  }

  private static void revoked(Scene scene, BatchCode code) {
    if (code.license != null) {
      code.license.revoked = true;
    } else if (code.redemption != null) {
      Settling.takeBack(scene, code.redemption);
    } else {
      code.revoked = true;
    }
  }
}
