package dev.latchkey.server.sales.payments;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.server.harness.Samples;
import dev.latchkey.server.platform.crypto.Rsa;
import dev.latchkey.server.platform.settings.Environment;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * For Jazzer: any input gives a reading, never an exception. Half of the inputs are true notices
 * with some values fuzzed and then signed, so that the code behind the signature check is reached
 * too.
 */
public final class NoticeFuzzer {
  private static final String KEY = "0123456789abcdef0123456789abcdef";
  private static final String SECONDS = "1800000000";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final KeyPair THEIRS = keyPair();
  private static final List<Gateway> GATEWAYS = gateways();
  private static final Map<String, Integer> READINGS = new TreeMap<>();

  private NoticeFuzzer() {}

  /** Loads the gateways before the first input's time starts to run. */
  public static void fuzzerInitialize() {
    System.out.println("Fuzzing " + GATEWAYS.size() + " gateways");
  }

  public static void fuzzerTestOneInput(FuzzedDataProvider data) throws GeneralSecurityException {
    Gateway gateway = data.pickValue(GATEWAYS);
    RawNotice notice =
        data.consumeBoolean()
            ? signed(gateway.id().value(), data)
            : new RawNotice(
                data.consumeAsciiString(200),
                Samples.notice(
                        "", "", wechatHeaders(or(data, SECONDS), data.consumeAsciiString(20)))
                    .headers(),
                data.consumeRemainingAsBytes());
    READINGS.merge(
        gateway.id().value() + " " + gateway.read(notice).getClass().getSimpleName(),
        1,
        Integer::sum);
  }

  /** A run that never got past a signature has shown little. */
  public static void fuzzerTearDown() {
    System.out.println("Readings: " + READINGS);
    if (!GATEWAYS.stream()
        .allMatch(gateway -> READINGS.containsKey(gateway.id().value() + " Genuine"))) {
      throw new AssertionError("A gateway took no notice for genuine");
    }
  }

  private static RawNotice signed(String gateway, FuzzedDataProvider data)
      throws GeneralSecurityException {
    return switch (gateway) {
      case "wechat" -> wechat(data);
      case "upay" -> upay(data);
      default -> form(gateway, data);
    };
  }

  private static RawNotice form(String gateway, FuzzedDataProvider data)
      throws GeneralSecurityException {
    Map<String, String> fields =
        fuzzed(
            data,
            "pid=1 app_id=1 seller_id=1 out_trade_no=1 trade_no=2 money=9.9 total_amount=9.90 refund_fee= gmt_payment="
                + " out_biz_no= trade_status=TRADE_SUCCESS timestamp="
                + SECONDS);
    fields.values().removeIf(String::isBlank);
    String text = joined(fields, value -> value);
    fields.put(
        "sign",
        gateway.equals("epay")
            ? md5(text + KEY)
            : Rsa.sign(THEIRS.getPrivate(), text.getBytes(UTF_8)));
    return Samples.notice("", joined(fields, value -> URLEncoder.encode(value, UTF_8)), Map.of());
  }

  private static RawNotice upay(FuzzedDataProvider data) throws GeneralSecurityException {
    Map<String, String> fields =
        fuzzed(
            data,
            "actual_amount=1.41 amount=9.9 block_transaction_id=0 order_id=1 status=2 token=T trade_id=2");
    Set<String> numbers = Set.of("actual_amount", "amount", "status");
    fields.put("signature", md5(joined(fields, value -> value) + KEY));
    return Samples.notice(
        "",
        fields.entrySet().stream()
            .map(
                field ->
                    quoted(field.getKey())
                        + ":"
                        + (numbers.contains(field.getKey())
                            ? field.getValue()
                            : quoted(field.getValue())))
            .collect(Collectors.joining(",", "{", "}")),
        Map.of());
  }

  private static RawNotice wechat(FuzzedDataProvider data) throws GeneralSecurityException {
    String facts =
        JSON.valueToTree(
                fuzzed(
                    data,
                    "mchid=1 appid=wx out_trade_no=100001 transaction_id=2 trade_state=SUCCESS out_refund_no=3 refund_status=SUCCESS"))
            .toString()
            .replaceFirst("}$", ",\"amount\":");
    String amount =
        "{\"total\":"
            + or(data, "990")
            + ",\"refund\":"
            + or(data, "1")
            + ",\"currency\":"
            + quoted(or(data, "CNY"))
            + "}}";
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(KEY.getBytes(UTF_8), "AES"),
        new GCMParameterSpec(128, "0123456789ab".getBytes(UTF_8)));
    Map<String, String> resource =
        fuzzed(data, "algorithm=AEAD_AES_256_GCM nonce=0123456789ab associated_data=");
    resource.put(
        "ciphertext",
        or(
            data,
            Base64.getEncoder()
                .encodeToString(cipher.doFinal(or(data, facts + amount).getBytes(UTF_8)))));
    String type =
        data.pickValue(
            List.of("TRANSACTION.SUCCESS", "REFUND.SUCCESS", "REFUND.ABNORMAL", "OTHER"));
    String body =
        or(
            data,
            JSON.valueToTree(Map.of("id", "1", "event_type", type, "resource", resource))
                .toString());
    String time = or(data, SECONDS);
    return Samples.notice(
        "",
        body,
        wechatHeaders(
            time, Rsa.sign(THEIRS.getPrivate(), (time + "\nn\n" + body + "\n").getBytes(UTF_8))));
  }

  private static Map<String, String> wechatHeaders(String time, String signature) {
    return Map.of(
        "Wechatpay-Timestamp",
        time,
        "Wechatpay-Nonce",
        "n",
        "Wechatpay-Serial",
        "PUB_KEY_ID_1",
        "Wechatpay-Signature",
        signature);
  }

  private static Map<String, String> fuzzed(FuzzedDataProvider data, String usual) {
    Map<String, String> fields = new TreeMap<>();
    Stream.of(usual.split(" ", -1))
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> fields.put(pair[0], or(data, pair[1])));
    return fields;
  }

  private static String or(FuzzedDataProvider data, String usual) {
    return data.consumeInt(0, 7) == 7 ? data.consumeString(60) : usual;
  }

  private static String joined(Map<String, String> fields, UnaryOperator<String> encode) {
    return fields.entrySet().stream()
        .map(field -> field.getKey() + "=" + encode.apply(field.getValue()))
        .collect(Collectors.joining("&"));
  }

  private static String quoted(String text) {
    return JSON.valueToTree(text).toString();
  }

  private static String md5(String text) throws GeneralSecurityException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
  }

  private static Environment settings() {
    Map<String, String> all = new HashMap<>();
    String ours = Base64.getEncoder().encodeToString(keyPair().getPrivate().getEncoded());
    String theirs = Base64.getEncoder().encodeToString(THEIRS.getPublic().getEncoded());
    Map.of(
            "http://127.0.0.1",
            "YIPAY_API_URL YIPAY2_API_URL UPAY_BASE_URL WECHAT_API_URL ALIPAY_API_URL",
            "1",
            "YIPAY_PID YIPAY2_PID WECHAT_MCH_ID WECHAT_CERT_SERIAL ALIPAY_APP_ID ALIPAY_SELLER_ID",
            "wx",
            "WECHAT_APP_ID",
            "PUB_KEY_ID_1",
            "WECHAT_PUBLIC_KEY_ID",
            KEY,
            "YIPAY_KEY UPAY_SECRET_KEY WECHAT_API_V3_KEY",
            ours,
            "YIPAY2_PRIVATE_KEY WECHAT_PRIVATE_KEY ALIPAY_PRIVATE_KEY",
            theirs,
            "YIPAY2_PLATFORM_KEY WECHAT_PUBLIC_KEY ALIPAY_PUBLIC_KEY")
        .forEach(
            (value, names) ->
                Stream.of(names.split(" ", -1)).forEach(name -> all.put(name, value)));
    return new Environment(all);
  }

  /** From their modules, as the container would make them. */
  private static List<Gateway> gateways() {
    Environment settings = settings();
    List<Object> beans =
        List.of(
            Samples.HTTP,
            JSON,
            Clock.fixed(Instant.ofEpochSecond(Long.parseLong(SECONDS)), ZoneOffset.UTC));
    List<Gateway> found = new ArrayList<>();
    try {
      for (String name :
          List.of(
              "epay.EpayModule", "upay.UpayModule", "wechat.WechatModule", "alipay.AlipayModule")) {
        Constructor<?> module =
            Class.forName(Gateway.class.getPackageName() + "." + name).getDeclaredConstructor();
        module.setAccessible(true);
        for (Method producer : module.getDeclaringClass().getDeclaredMethods()) {
          if (producer.getReturnType() == GatewayProvider.class) {
            producer.setAccessible(true);
            Object[] arguments =
                Stream.of(producer.getParameterTypes())
                    .flatMap(type -> beans.stream().filter(type::isInstance))
                    .toArray();
            found.add(
                ((GatewayProvider) producer.invoke(module.newInstance(), arguments))
                    .build()
                    .apply(settings)
                    .orElseThrow());
          }
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A gateway's module has changed", e);
    }
    return found;
  }

  /** Short, since every signed input costs a signature. */
  private static KeyPair keyPair() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(1_024);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
