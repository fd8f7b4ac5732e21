package dev.latchkey.server.sales.payments.epay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.harness.StandInServer;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.sales.payments.Browser;
import dev.latchkey.server.sales.payments.Gateway;
import dev.latchkey.server.sales.payments.Payer;
import dev.latchkey.server.sales.payments.PaymentPrompt;
import dev.latchkey.server.sales.payments.PaymentRequest;
import dev.latchkey.server.sales.payments.StartResult;
import dev.latchkey.testing.Http;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code mapi.php}, at the sandbox and with other gateways' replies. */
class EpayQrTest {
  private static final PaymentRequest DESKTOP = Samples.request("wxpay", "Pro");

  @Test
  void aDesktopGetsACodeForTheCashierAndAPhoneGetsALink() throws IOException {
    try (Sandbox sandbox = Sandbox.start(new Sandbox.Options(0, DESKTOP.links().back(), "app"))) {
      String url = sandbox.url().toString();
      Gateway gateway = gateway(url, sandbox.gateway().key(), "on");

      PaymentPrompt.Scan scan = (PaymentPrompt.Scan) prompt(gateway, DESKTOP);
      assertThat(scan.text()).startsWith(url + "cashier?");
      assertThat(new Http(sandbox.url()).get(scan.text()).body())
          .contains(Samples.REFERENCE, "9.90");

      // The link leads to the same order, so falling back on it cannot make a second one.
      PaymentRequest phone =
          new PaymentRequest(
              DESKTOP.reference(),
              DESKTOP.amount(),
              DESKTOP.title(),
              DESKTOP.method(),
              null,
              DESKTOP.expiresAt(),
              new Payer("127.0.0.1", Browser.PHONE, null, null),
              DESKTOP.links());
      PaymentPrompt.Redirect link = (PaymentPrompt.Redirect) prompt(gateway, phone);
      assertThat(scan.text()).endsWith(new Http(sandbox.url()).get(link.url()).header("Location"));

      assertThat(prompt(gateway(url, sandbox.gateway().key(), ""), DESKTOP)).isEqualTo(link);
      assertThat(prompt(gateway(url, "another key", "on"), DESKTOP))
          .isInstanceOf(PaymentPrompt.Redirect.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"code":"1","qrcode":"weixin://wxpay/a"}       | Scan[text=weixin://wxpay/a,
          {"code":1,"payurl":"http://127.0.0.1/pay/1/"}  | Redirect[url=http://127.0.0.1/pay/1/,
          {"code":1,"payurl":"javascript:alert(1)"}      | /submit.php?
          {"code":1,"payurl":"http://127.0.0.1/a b"}     | /submit.php?
          {"code":1,"urlscheme":"weixin://dl/business"}  | /submit.php?
          {"code":1,"qrcode":null,"html":"<form>"}       | /submit.php?
          {"code":-1,"qrcode":"weixin://wxpay/a"}        | /submit.php?
          {"code":1,"qrcode":"wxp://a","money":"9.9"}    | Scan[text=wxp://a,
          {"code":1,"qrcode":"wxp://a","money":"9.91"}   | /submit.php?
          {"code":1,"qrcode":"wxp://a","money":9.89,"payurl":"http://127.0.0.1/1"} | Redirect[url=http://127.0.0.1/1,
          <html>                                         | /submit.php?
          """)
  void onlyACodeOrAWebLinkIsUsed(String reply, String expected) throws IOException {
    try (StandInServer server = new StandInServer(call -> StandInServer.Answer.json(200, reply))) {
      assertThat(prompt(gateway(server.url(), "key", "on"), DESKTOP).toString()).contains(expected);
    }
  }

  private static PaymentPrompt prompt(Gateway gateway, PaymentRequest request) {
    return ((StartResult.Started) gateway.start(request)).prompt();
  }

  private static Gateway gateway(String url, String key, String qr) {
    Environment settings =
        new Environment(
            Map.of("YIPAY_API_URL", url, "YIPAY_PID", "1001", "YIPAY_KEY", key, "YIPAY_QR", qr));
    return new EpayGateway(
        EpaySettings.from(settings).orElseThrow(), Samples.HTTP, new ObjectMapper());
  }
}
