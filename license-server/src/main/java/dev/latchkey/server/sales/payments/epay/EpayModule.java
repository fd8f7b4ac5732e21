package dev.latchkey.server.sales.payments.epay;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.services.setup.SettingsGroup;
import dev.latchkey.server.services.setup.SettingsGroup.Field;
import dev.latchkey.server.services.setup.SettingsGroup.Kind;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** Contributes 易支付 to the server's gateways and to the console's settings. */
@Singleton
final class EpayModule {
  @Produces
  @Singleton
  GatewayProvider epay(OutboundHttp http, ObjectMapper json) {
    return new GatewayProvider(
        EpayGateway.ID,
        environment ->
            EpaySettings.from(environment).map(settings -> new EpayGateway(settings, http, json)));
  }

  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        EpayGateway.ID.value(),
        List.of(
            new Field("YIPAY_API_URL", Kind.ADDRESS),
            new Field("YIPAY_PID", Kind.ACCOUNT),
            new Field("YIPAY_KEY", Kind.SECRET),
            new Field(
                "YIPAY_METHODS",
                Kind.OPTION,
                EpaySettings.USUAL_METHODS,
                SettingsGroup.Choosing.SEVERAL_OR_OTHERS),
            new Field("YIPAY_QR", Kind.OPTION, List.of("off", "on")),
            new Field("YIPAY_SIGN_KEY_AS_FIELD", Kind.OPTION, List.of("off", "on")),
            new Field("YIPAY_REFUND_CODE", Kind.OPTION, List.of("0", "1"))),
        EpaySettings::from);
  }

  @Produces
  @Singleton
  GatewayProvider epay2(OutboundHttp http, ObjectMapper json, Clock clock) {
    return new GatewayProvider(
        Epay2Gateway.ID,
        environment ->
            Epay2Settings.from(environment)
                .map(settings -> new Epay2Gateway(settings, http, json, clock)));
  }

  @Produces
  @Singleton
  SettingsGroup settings2() {
    return new SettingsGroup(
        Epay2Gateway.ID.value(),
        List.of(
            new Field(Epay2Settings.URL, Kind.ADDRESS),
            new Field(Epay2Settings.PID, Kind.ACCOUNT),
            new Field(Epay2Settings.PRIVATE_KEY, Kind.SECRET),
            new Field(Epay2Settings.PLATFORM_KEY, Kind.ACCOUNT),
            new Field(
                "YIPAY2_METHODS",
                Kind.OPTION,
                EpaySettings.USUAL_METHODS,
                SettingsGroup.Choosing.SEVERAL_OR_OTHERS),
            new Field("YIPAY2_QR", Kind.OPTION, List.of("off", "on"))),
        Epay2Settings::from);
  }
}
