package dev.latchkey.server.sales.payments.wechat;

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

/** Contributes WeChat Pay to the server's gateways and to the console's settings. */
@Singleton
final class WechatModule {
  @Produces
  @Singleton
  GatewayProvider wechat(OutboundHttp http, ObjectMapper json, Clock clock) {
    return new GatewayProvider(
        WechatGateway.ID,
        environment ->
            WechatSettings.from(environment)
                .map(settings -> new WechatGateway(settings, http, json, clock)));
  }

  @Produces
  @Singleton
  SettingsGroup settings() {
    return new SettingsGroup(
        WechatGateway.ID.value(),
        List.of(
            new Field("WECHAT_MCH_ID", Kind.ACCOUNT),
            new Field("WECHAT_APP_ID", Kind.ACCOUNT),
            new Field("WECHAT_CERT_SERIAL", Kind.ACCOUNT),
            new Field("WECHAT_PRIVATE_KEY", Kind.SECRET),
            new Field("WECHAT_API_V3_KEY", Kind.SECRET),
            new Field("WECHAT_PUBLIC_KEY_ID", Kind.ACCOUNT),
            new Field("WECHAT_PUBLIC_KEY", Kind.ACCOUNT),
            new Field("WECHAT_PLATFORM_CERTS", Kind.ACCOUNT),
            new Field("WECHAT_APP_SECRET", Kind.SECRET),
            new Field(
                "WECHAT_METHODS",
                Kind.OPTION,
                Stream.of(WechatMethod.values()).map(EnumNames::name).toList(),
                SettingsGroup.Choosing.SEVERAL),
            new Field("WECHAT_API_URL", Kind.ADDRESS),
            new Field("WECHAT_AUTHORIZE_URL", Kind.ADDRESS),
            new Field("WECHAT_OPENID_URL", Kind.ADDRESS)),
        WechatSettings::from);
  }
}
