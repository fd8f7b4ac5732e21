package dev.latchkey.server.sales.payments.appstore;

import static dev.latchkey.server.sales.payments.appstore.AppStoreStandIn.body;
import static dev.latchkey.server.sales.payments.appstore.AppStoreStandIn.sign;
import static dev.latchkey.testing.Prerequisite.GATEWAY_SAMPLES;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.values.CurrencyCode;
import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.sales.payments.Agreement;
import dev.latchkey.server.sales.payments.GatewayEvent;
import dev.latchkey.server.sales.payments.NoticeReading;
import dev.latchkey.server.sales.payments.NoticeReading.Flaw;
import dev.latchkey.server.sales.payments.RenewalStatus;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.PublishedSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AppStoreGatewayTest {
  private static final Instant NOW = Instant.parse("2026-03-01T00:00:00Z");

  private final AppStoreStandIn apple = new AppStoreStandIn(Clock.fixed(NOW, ZoneOffset.UTC));
  private final Map<String, String> settings = AppStoreStandIn.settings("a.pro=pro, a.plan = plan");

  @Test
  void settingsThatMakeNoSenseAreRefusedByName() {
    assertThat(AppStoreSettings.from(new Environment(Map.of()))).isEmpty();
    for (String wrong :
        List.of(
            "APPSTORE_ENVIRONMENT:Xcode",
            "APPSTORE_ENVIRONMENT:LocalTesting",
            "APPSTORE_BUNDLE_ID:",
            "APPSTORE_BUNDLE_ID:a b",
            "APPSTORE_APP_ID:",
            "APPSTORE_APP_ID:id12",
            "APPSTORE_ROOT_CERTIFICATES:",
            "APPSTORE_ROOT_CERTIFICATES:AAAA",
            "APPSTORE_PRODUCTS:",
            "APPSTORE_PRODUCTS:a",
            "APPSTORE_PRODUCTS:a=b,a=c")) {
      String[] pair = wrong.split(":", -1);
      Map<String, String> changed = new HashMap<>(settings);
      changed.put(pair[0], pair[1]);
      assertThatThrownBy(() -> AppStoreSettings.from(new Environment(changed)), wrong)
          .isInstanceOfSatisfying(
              StartRefused.class,
              refused -> assertThat(refused.reason().in(new Texts(Lang.EN))).startsWith(pair[0]));
    }
  }

  @Test
  void theDefaultsAreTheStrictOnes() {
    settings.remove("APPSTORE_ONLINE_CHECKS");
    AppStoreSettings read = AppStoreSettings.from(new Environment(settings)).orElseThrow();

    assertThat(List.of(read.live(), read.onlineChecks(), read.acceptsSandbox()))
        .containsExactly(true, true, false);
  }

  @Test
  void pricesComeInThousandthsAndAFamilyMemberPaysNothing() {
    assertThat(priceOf(apple.purchase("a.pro", null))).isEqualTo("USD 10.99");
    assertThat(priceOf(apple.purchase("a.pro", null).put("currency", "JPY").put("price", 300_000)))
        .isEqualTo("JPY 300");
    assertThat(priceOf(apple.purchase("a.pro", null).put("inAppOwnershipType", "FAMILY_SHARED")))
        .isEqualTo("USD 0.00");
    assertThat(gateway().verify(sign(apple.purchase("a.pro", null).without("price"))).price())
        .isNull();
  }

  @Test
  void aSandboxServerTakesNothingFromProduction() {
    settings.put("APPSTORE_ENVIRONMENT", "sandbox");
    ObjectNode bought = apple.purchase("a.pro", null);

    assertThat(read(apple.notice("ONE_TIME_CHARGE", bought)))
        .isEqualTo(rejected(Flaw.WRONG_MERCHANT));
    assertThat(priceOf(bought.put("environment", "Sandbox"))).isEqualTo("USD 10.99");
  }

  @Test
  void switchingRenewalOnDoesNotHideAFailingCharge() {
    ObjectNode plan = apple.subscription("a.plan", null);
    Instant grace = NOW.plusSeconds(60);
    ObjectNode info =
        apple
            .renewalInfo(plan, true)
            .put("isInBillingRetryPeriod", true)
            .put("gracePeriodExpiresDate", grace.toEpochMilli());

    assertThat(read(apple.notice("DID_CHANGE_RENEWAL_STATUS", plan, info)))
        .isEqualTo(
            new NoticeReading.Other(
                new GatewayEvent.RenewalChanged(
                    plan.get("transactionId").asText(), RenewalStatus.FAILING, NOW, grace)));
  }

  @Test
  void nestedDataNeedsASignatureOfItsOwn() {
    ObjectNode plan = apple.subscription("a.plan", null);
    for (String type : List.of("DID_RENEW", "REFUND", "EXPIRED")) {
      ObjectNode notice = apple.notice(type, plan);
      notice
          .withObjectProperty("data")
          .put("signedTransactionInfo", SigningChain.FOREIGN.sign(plan))
          .put("signedRenewalInfo", SigningChain.FOREIGN.sign(apple.renewalInfo(plan, false)));
      assertThat(read(notice)).as(type).isEqualTo(rejected(Flaw.BAD_SIGNATURE));
    }
  }

  @Test
  void aSignedNoticeThatLacksSomethingIsMalformed() {
    for (String field :
        List.of(
            "transactionId", "originalTransactionId", "productId", "purchaseDate", "expiresDate")) {
      assertThat(
              read(apple.notice("SUBSCRIBED", apple.subscription("a.plan", null).without(field))))
          .as(field)
          .isEqualTo(rejected(Flaw.MALFORMED));
    }
    assertThat(read(apple.notice("EXPIRED", apple.subscription("a.plan", null))))
        .isEqualTo(rejected(Flaw.MALFORMED));
  }

  @Test
  void damageToANoticeNeverThrowsOrChangesWhatItSays() {
    AppStoreGateway gateway = gateway();
    String whole = body(sign(apple.notice("ONE_TIME_CHARGE", apple.purchase("a.pro", null))));
    NoticeReading original = gateway.read(Samples.notice("", whole, Map.of()));
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      StringBuilder damaged = new StringBuilder(whole);
      damaged.setCharAt(random.nextInt(whole.length()), (char) random.nextInt(128));
      assertThat(gateway.read(Samples.notice("", damaged.toString(), Map.of())))
          .matches(
              reading -> reading instanceof NoticeReading.Rejected || reading.equals(original));
    }
  }

  /** The test data of Apple's library, which is not part of this project. */
  @TestFactory
  @Needs(GATEWAY_SAMPLES)
  Stream<DynamicTest> applesOwnSamples() throws IOException {
    Path folder = PublishedSamples.of("appstore");
    settings.put("APPSTORE_BUNDLE_ID", "com.example");
    settings.put("APPSTORE_ENVIRONMENT", "sandbox");
    settings.put(
        "APPSTORE_ROOT_CERTIFICATES",
        Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve("testCA.der"))));
    AppStoreVerifier verifier =
        new AppStoreVerifier(AppStoreSettings.from(new Environment(settings)).orElseThrow());
    return Stream.of(
        dynamicTest(
            "a test notification",
            () ->
                assertThat(read(sample(folder, "testNotification")))
                    .isEqualTo(
                        new NoticeReading.Other(
                            new GatewayEvent.Irrelevant(
                                "TEST 9ad56bd2-0bc6-42e0-af24-fd996d87a1e6")))),
        dynamicTest(
            "another app's",
            () ->
                assertThat(read(sample(folder, "wrongBundleId")))
                    .isEqualTo(rejected(Flaw.WRONG_MERCHANT))),
        dynamicTest(
            "a transaction",
            () ->
                assertThat(verifier.transaction(sample(folder, "transactionInfo")).getSignedDate())
                    .isEqualTo(1672956154000L)),
        dynamicTest(
            "renewal info",
            () ->
                assertThat(verifier.renewal(sample(folder, "renewalInfo")).getSignedDate())
                    .isEqualTo(1672956154000L)),
        dynamicTest(
            "Xcode's transaction",
            () ->
                assertThatThrownBy(
                        () -> verifier.transaction(sample(folder, "xcode-signed-transaction")))
                    .isInstanceOfSatisfying(
                        UnusableDataException.class,
                        e -> assertThat(e.reading()).isEqualTo(rejected(Flaw.BAD_SIGNATURE)))),
        dynamicTest("the fields of a prorated refund", () -> readsApplesFields(folder)));
  }

  /** This sample is unsigned, and for local testing. */
  private void readsApplesFields(Path folder) throws IOException {
    settings.put("APPSTORE_ROOT_CERTIFICATES", SigningChain.TRUSTED.root());
    settings.put("APPSTORE_PRODUCTS", "com.example.product=plan");
    ObjectNode sold =
        (ObjectNode)
            new ObjectMapper().readTree(sample(folder, "signedTransactionWithRevocation.json"));
    sold.put("environment", "Sandbox");

    assertThat(gateway().verify(sign(sold)))
        .isEqualTo(
            new GatewayEvent.AppStoreSale(
                "sandbox-23456",
                "plan",
                1,
                "7e3fb20b-4cdb-47cc-936d-99d65f608138",
                new Money(1099, new CurrencyCode("USD")),
                Instant.ofEpochSecond(1698148900),
                new Agreement("sandbox-12345", Instant.ofEpochSecond(1698149000)),
                Instant.ofEpochSecond(1698148950)));
    assertThat(read(apple.notice("REFUND", sold)))
        .isEqualTo(
            new NoticeReading.Other(new GatewayEvent.AppStoreRefund("sandbox-23456", 50_000, NOW)));
  }

  private static String sample(Path folder, String name) throws IOException {
    return Files.readString(folder.resolve(name)).strip();
  }

  private AppStoreGateway gateway() {
    return new AppStoreGateway(
        AppStoreSettings.from(new Environment(settings)).orElseThrow(), new ObjectMapper());
  }

  private String priceOf(ObjectNode transaction) {
    return requireNonNull(gateway().verify(sign(transaction)).price()).display();
  }

  private NoticeReading read(ObjectNode notice) {
    return read(sign(notice));
  }

  private NoticeReading read(String jws) {
    return gateway().read(Samples.notice("", body(jws), Map.of()));
  }

  private static NoticeReading rejected(Flaw flaw) {
    return new NoticeReading.Rejected(flaw, null);
  }
}
