package dev.latchkey.server.sales.payments.alipay;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.OutboundHttp;
import dev.latchkey.server.sales.payments.GatewayProvider;
import dev.latchkey.server.services.setup.SettingsGroup;
import dev.latchkey.server.services.setup.SettingsGroup.Field;
import dev.latchkey.server.services.setup.SettingsGroup.Kind;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;

/** Contributes Alipay to the server's gateways and to the console's settings. */
@Singleton
final class AlipayModule {
  @Produces
  @Singleton
  GatewayProvider alipay(OutboundHttp http, ObjectMapper json, Clock clock) {
    return new GatewayProvider(
        AlipayGateway.ID,
        environment ->
            AlipaySettings.from(environment)
                .map(settings -> new AlipayGateway(settings, http, json, clock)));
  }

  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        AlipayGateway.ID.value(),
        List.of(
            new Field("ALIPAY_APP_ID", Kind.ACCOUNT),
            new Field("ALIPAY_SELLER_ID", Kind.ACCOUNT),
            new Field("ALIPAY_PRIVATE_KEY", Kind.SECRET),
            new Field("ALIPAY_PUBLIC_KEY", Kind.ACCOUNT),
            new Field("ALIPAY_APP_CERT", Kind.ACCOUNT),
            new Field("ALIPAY_PUBLIC_CERT", Kind.ACCOUNT),
            new Field("ALIPAY_ROOT_CERT", Kind.ACCOUNT),
            new Field(
                "ALIPAY_METHODS",
                Kind.OPTION,
                Stream.of(AlipayMethod.values()).map(EnumNames::name).toList(),
                SettingsGroup.Choosing.SEVERAL),
            new Field("ALIPAY_QR_PRODUCT", Kind.OPTION, AlipaySettings.QR_PRODUCTS),
            new Field("ALIPAY_API_URL", Kind.ADDRESS)),
        AlipaySettings::from);
  }
}
