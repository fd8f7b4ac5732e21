package dev.latchkey.server.services.webhooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.server.platform.http.Network;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.services.webhooks.TargetRule.Allowed;
import dev.latchkey.server.services.webhooks.TargetRule.Refused;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule alone, with a name service of the test's own. Nothing here opens a connection. */
class TargetRuleTest {
  private final Map<String, List<InetAddress>> names = new HashMap<>();
  private final List<String> asked = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.0.0.0",
        "10.255.255.255",
        "100.64.0.1",
        "100.127.255.255",
        "127.0.0.1",
        "127.255.0.9",
        "168.63.129.16",
        "169.254.7.7",
        "172.16.0.0",
        "172.31.255.255",
        "192.0.0.9",
        "192.168.1.1",
        "198.19.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "fe80::1",
        "fec0::1",
        "fc00::1",
        "fd12::1",
        "ff02::1",
        "::ffff:10.0.0.1",
        "::ffff:7f00:1",
        "::10.0.0.1",
        "::ffff:0:a00:1",
        "64:ff9b::a00:1",
        "2002:a00:1::",
        "2001:0:a00:1::",
        "2001:db8::1"
      })
  void refusesWhatIsNotPublicAsAnAddressAndBehindAName(String address) {
    names.put("inside.example", List.of(ip(address)));
    names.put("mixed.example", List.of(ip("8.8.8.8"), ip(address)));
    assertThat(List.of(hostOf(address), "inside.example", "mixed.example"))
        .allSatisfy(host -> assertThat(judge("https://" + host)).isEqualTo(Refused.NOT_PUBLIC));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "100.128.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "223.255.255.255",
        "2400:3200::1",
        "2001:200::1"
      })
  void allowsPublicAddressesOverHttpsOnly(String address) {
    names.put("outside.example", List.of(ip(address)));
    for (String host : List.of(hostOf(address), "outside.example")) {
      String url = "https://" + host + ":8443/hook?a=b";
      assertThat(judge(url)).isEqualTo(new Allowed(URI.create(url), List.of(ip(address))));
      assertThat(judge("http://" + host)).isEqualTo(Refused.NOT_HTTPS);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://2130706433",
        "https://0x7f000001",
        "https://0X7F.0.0.1",
        "https://127.1",
        "https://0177.0.0.1",
        "https://010.0.0.1",
        "https://017700000001",
        "https://127.0.0.1.",
        "https://0",
        "https://1.2.3.0x4",
        "https://１２７.0.0.1",
        "https://%31%32%37.0.0.1",
        "https://[fe80::1%25eth0]",
        "https://a.example@10.0.0.1",
        "https://a.example#@b",
        "https://a.example:0",
        "https://a.example:65536",
        "https://a.example/a b",
        "ftp://a.example",
        "file:///a",
        "a.example",
        "https:///a"
      })
  void refusesOddSpellingsWithoutLookingThemUp(String url) {
    assertThat(judge(url)).isEqualTo(Refused.MALFORMED);
    assertThat(asked).isEmpty();
  }

  @Test
  void theOperatorAllowsJustTheNetworksListed() {
    String[] listed = {"10.1.0.0/16", "fd12::/16"};
    assertThat(judge("http://10.1.255.3", listed)).isInstanceOf(Allowed.class);
    assertThat(judge("http://[fd12:9::1]", listed)).isInstanceOf(Allowed.class);
    assertThat(List.of("10.2.0.0", "127.0.0.1", "[fd13::1]", "[ffff::1]"))
        .allSatisfy(
            host -> assertThat(judge("https://" + host, listed)).isEqualTo(Refused.NOT_PUBLIC));
  }

  @Test
  void aNameIsJudgedByWhatItMeansNow() {
    assertThat(judge("https://a.example")).isEqualTo(Refused.UNKNOWN_HOST);
    names.put("a.example", List.of(ip("8.8.8.8")));
    assertThat(judge("https://a.example")).isInstanceOf(Allowed.class);
    names.put("a.example", List.of(ip("10.0.0.1")));
    assertThat(judge("https://a.example")).isEqualTo(Refused.NOT_PUBLIC);
  }

  @Test
  void nothingIsAllowedByDefaultAndAMistakeInTheSettingStopsTheStart() {
    assertThat(TargetRule.from(new Environment(Map.of())).allowed()).isEmpty();
    assertThatThrownBy(
            () -> TargetRule.from(new Environment(Map.of(TargetRule.SETTING, "10.0.0.0/33"))))
        .isInstanceOf(StartRefused.class)
        .hasMessageContaining(TargetRule.SETTING);
  }

  private TargetRule.Verdict judge(String url, String... allowed) {
    return new TargetRule(Stream.of(allowed).map(Network::parse).toList(), this::lookUp).judge(url);
  }

  private List<InetAddress> lookUp(String name) throws UnknownHostException {
    asked.add(name);
    return Optional.ofNullable(names.get(name)).orElseThrow(UnknownHostException::new);
  }

  private static String hostOf(String address) {
    return address.contains(":") ? "[" + address + "]" : address;
  }

  private static InetAddress ip(String address) {
    return Network.parse(address).first();
  }
}
