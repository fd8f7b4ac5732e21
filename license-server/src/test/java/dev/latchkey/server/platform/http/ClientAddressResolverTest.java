package dev.latchkey.server.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.server.platform.settings.Environment;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientAddressResolverTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                      | 127.0.0.1   | 192.0.2.1                         | 127.0.0.1
      127.0.0.1               | 192.0.2.9   | 192.0.2.1                         | 192.0.2.9
      127.0.0.1               | 127.0.0.1   | 192.0.2.66, 192.0.2.1             | 192.0.2.1
      ::1, 198.51.100.0/24    | ::1         | 192.0.2.66,192.0.2.1,198.51.100.7 | 192.0.2.1
      127.0.0.1               | 127.0.0.1   | example.com                       | 127.0.0.1
      127.0.0.1               | 127.0.0.1   | ''                                | 127.0.0.1
      127.0.0.1               | 127.0.0.1   | 2001:db8::1234                    | 20010db800000000/64
      """)
  void believesOnlyTrustedProxies(
      String proxies, String peer, String forwardedFor, String expected) {
    ClientAddressResolver addresses =
        new ClientAddressResolver(new Environment(Map.of("LATCHKEY_TRUSTED_PROXIES", proxies)));
    assertThat(addresses.of(peer, forwardedFor).value()).isEqualTo(expected);
  }
}
