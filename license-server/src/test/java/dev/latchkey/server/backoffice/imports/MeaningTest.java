package dev.latchkey.server.backoffice.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file grants what it says, or nothing. */
class MeaningTest extends MeaningFixture {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Price (USD)          | 19.00             | USD 19.00
          price_usd            | 19                | USD 19.00
          Amount in EUR        | "19,50"           | EUR 19.50
          Price (US$)          | 19                | USD 19.00
          Price (HK$)          | 19                | HKD 19.00
          Price (€)            | 19.00             | EUR 19.00
          Total [GBP]          | 19                | GBP 19.00
          Price (JPY)          | "1,900"           | JPY 1900
          金额（美元）           | 19                | USD 19.00
          美元金额              | 19                | USD 19.00
          金额USD              | 19                | USD 19.00
          金额/元               | 19                | ¥19.00
          金额（分）             | 1900              | ¥19.00
          amountCents          | 1900              | ¥19.00
          Amount (USD cents)   | 1900              | USD 19.00
          amount (optional)    | 19                | ¥19.00
          amount,currency      | $19.00,usd        | USD 19.00
          amount               | "19,00 €"         | EUR 19.00
          amount               | US$19             | USD 19.00
          amount,Tax,Net total | 19,2,17           | ¥19.00
          price,total          | 19,19             | ¥19.00
          amount               | $19.00            | currency_unclear
          Price ($)            | 19.00             | currency_unclear
          amount,currency      | €19.00,USD        | currency_unclear
          Price (USD),currency | 19,EUR            | currency_unclear
          amount_cents         | 19.00             | bad_amount
          amount_cents,币种     | 1900,JPY          | bad_amount
          amount               | (19.00)           | bad_amount
          金额（万元）           | 1                 | unit_unclear
          Price (kr)           | 19                | unit_unclear
          amount,Währung       | 19.00,EUR         | column_unclear
          price,total          | 19,38             | column_unclear
          price,Paid           | 19,14             | column_unclear
          price,Price currency | 19,USD            | column_unclear
          Montant              | €19               | column_unclear
          amount               | 1 299.50          | ¥1299.50
          amount               | 19 20             | bad_amount
          USD                  | 19.00             | column_unclear
          Gross revenue        | 19.00             | column_unclear
          amount,Refund amount | 19,19.00          | revoked ¥19.00
          Price ¢              | 1900              | ¥19.00
          Price ₽              | 1900              | unit_unclear
          amount,currency,Unit | 1900,USD,cents    | column_unclear
          price,Charged        | 19,14             | column_unclear
          金额,实际付款           | 19,14             | column_unclear
          price,Tax paid       | 19,2              | ¥19.00
          amount,Refund amount | 19,20.90          | revoked ¥19.00
          amount,refunded,Refund amount | 19,yes,5 | refund_unclear
          price,qty,seats      | 19,2,2            | price_unclear
          total,qty,seats      | 38,2,2            | 2 seats ¥38.00
          amount,Refund amount | 19,5              | ¥19.00 partly_refunded
          """)
  void moneyIsReadWithItsUnit(String header, String cells, String expected) throws IOException {
    assertThat(read(sheet("pro", "order no,date," + header, "#1,2025-03-15," + cells)))
        .containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pro  | Expiration Date       | 2025-01-31            | through 2025-01-31
          pro  | 过期时间                | 2025/1/31 23:59       | through 2025-01-31
          year | expires               | Never                 | perpetual
          year | expires               | Life-time license     | perpetual
          year | 有效期                 | 永久授权               | perpetual
          pro  | date,有效期            | 2025-01-31,1年         | through 2026-01-31
          pro  | date,Term (months)    | 2025-01-31,6          | through 2025-07-31
          pro  | 有效期                 | 月卡                   | lasting P1M
          year | date                  | 2025-02-01            | from 2025-02-01
          year | 状态,创建时间           | 未使用,2025-02-01       | plain
          year | status,created        | Not activated,2025-02-01 | plain
          pro  | Refunded?             | yes                   | revoked
          pro  | Max activations       | 7                     | 7 seats
          pro  | seats                 | unlimited             | 1000 seats seats_unlimited
          pro  | term                  | 12                    | bad_term
          pro  | term                  | -30 days              | bad_date
          pro  | term                  | 1-2 years             | bad_date
          pro  | status,expires        | expired,2999-01-01    | not_expired
          pro  | status                | expired               | missing
          pro  | status                | inactive              | bad_status
          pro  | date                  | 2062-01-01            | in_future
          pro  | valid from            | 2062-01-01            | in_future
          pro  | qty                   | 3                     | quantity_unclear
          plan | name                  | Ann                   | product_not_license
          pro  | Support ends          | soon                  | column_unclear
          pro  | Date (expiry)         | 2025-01-31            | column_unclear
          pro  | Vence                 | 31/01/2025            | column_unclear
          pro  | Vence                 | 31 de enero de 2025   | column_unclear
          pro  | Vence                 | "Fri, 31 Jan 2025"    | column_unclear
          pro  | Vence                 | "Jan 31, 2025"        | column_unclear
          pro  | Vence                 | 45688                 | column_unclear
          pro  | 备注                   | 2025年1月31日到期       | column_unclear
          pro  | Devices               | 2/5                   | quantity_unclear
          pro  | Refunded?             | 1.0                   | revoked
          year | 激活时间,创建时间        | ,2025-02-01           | plain
          pro  | IP,Edition,退款状态     | 10.20.30.4,Pro 2024,未退款 | plain
          pro  | exp                   | 1738281600            | column_unclear
          pro  | Arbeitsplätze         | 5                     | column_unclear
          pro  | 登录设备数              | 5                     | column_unclear
          pro  | Zurückgezahlt         | ja                    | column_unclear
          pro  | Is active             | false                 | column_unclear
          pro  | Edition               | Trial                 | column_unclear
          pro  | Variant               | Team (5 users)        | column_unclear
          pro  | 类型                   | 月卡                   | column_unclear
          year | Kind                  | Lifetime              | column_unclear
          pro  | Notes                 | Refunded in March     | column_unclear
          pro  | status,Payment status | active,refunded       | column_unclear
          pro  | status,Payment status | active,paid           | plain
          pro  | Plan                  | Pro Monthly           | column_unclear
          pro  | Variant               | Pro - 1 year          | column_unclear
          pro  | 套餐                   | VIP月卡                | column_unclear
          pro  | Notes                 | 30-day trial          | column_unclear
          year | Plan                  | Pro (lifetime)        | column_unclear
          year | 版本                   | 专业版永久授权          | column_unclear
          pro  | Notes                 | until 2025-12-31      | column_unclear
          pro  | Use by                | 2025-12-31            | column_unclear
          pro  | Notes                 | "leaked, disabled"    | column_unclear
          pro  | Notes                 | Refund issued 3 March | column_unclear
          pro  | State,Country         | inactive,DE           | column_unclear
          pro  | Standing              | Terminated            | column_unclear
          pro  | 情况                   | 已失效                 | column_unclear
          pro  | 备注                   | 客户申请退款            | column_unclear
          pro  | Code 2                | BBBB-0002             | column_unclear
          pro  | License               | BBBB-0002             | column_unclear
          year | Plan                  | Pro - 1 year          | plain
          pro  | Plan,License          | Pro (lifetime),Personal | plain
          pro  | 备注,Notes             | 2024年3月5日加微信,met 2 years ago | plain
          pro  | Gender,Company        | F,Forever Young Ltd   | plain
          pro  | expires,refunded at,seats | NULL,0000-00-00 00:00:00,\\N | plain
          pro  | enabled               | -                     | bad_flag
          pro  | expires,date,devices  | -,N/A,—               | plain
          pro  | Date (refunded)       | 2025-01-31            | column_unclear
          pro  | Seats (used)          | 3                     | column_unclear
          pro  | expires               | 31st January 2027     | through 2027-01-31
          pro  | expires               | "Sunday, January 31, 2027" | through 2027-01-31
          pro  | seats                 | 5 users               | 5 seats
          pro  | 设备数,是否退款          | 3台,未退款              | 3 seats
          pro  | 是否退款                | 已退款                 | revoked
          pro  | Kind                  | Lifetime              | plain
          year | Kind                  | Annual                | plain
          pro  | Support ends,Returned | ,no                   | plain
          pro  | 序号,Customer ID,Age   | 1,2,33                | plain
          pro  | Phone,Zip,Country     | 2025550123,10115,NO   | plain
          pro  | Newsletter,Signup     | yes,2024-01-31        | plain
          pro  | Device name,Version   | Ann's PC,1.2.24       | plain
          pro  | Notes,Company         | asked about a refund,Trial Lawyers | plain
          """)
  void aLimitIsUnderstoodOrStopsTheImport(
      String product, String header, String cells, String expected) throws IOException {
    assertThat(read(sheet(product, header, cells))).containsExactly(expected);
  }

  @Test
  void oneCellInDoubtStopsTheRowsBeforeItToo() throws IOException {
    String file = sheet("pro", "Bis", "") + "\nBBBB-0002,b@example.com,pro,31.01.2025";

    assertThat(read(file)).containsExactly("column_unclear");
    assertThat(read(file, "{'columns': {'Bis': 'expires'}}"))
        .containsExactly("plain", "through 2025-01-31");
    assertThat(read(file, "{'columns': {'#4': 'ignore'}}")).containsExactly("plain", "plain");
  }

  @Test
  void anOwnerIsNotLostInAnUnknownColumn() throws IOException {
    assertThat(read("code,product,Kunde\nAAAA-0001,pro,a@example.com"))
        .containsExactly("column_unclear");
  }

  @Test
  void neitherATitleNorAMappingHidesAUnit() throws IOException {
    String file = sheet("pro", "order no,date,Betrag", "1,2025-03-15,19");
    String mapping = "{'columns': {'#6': 'amount'}}";

    assertThat(read(file, mapping)).containsExactly("¥19.00");
    assertThat(read(file.replace("Betrag", "Betrag EUR"), mapping)).containsExactly("EUR 19.00");
    assertThat(read(file.replace("Betrag", "收入（万元）"), mapping)).containsExactly("unit_unclear");
    assertThat(read(file.replace("Betrag", "Betrag C$"), mapping)).containsExactly("unit_unclear");
    assertThat(
            read(
                file.replace("Betrag", "Betrag ₽"), mapping.replace("}}", "}, 'currency': 'RUB'}")))
        .containsExactly("RUB 19.00");
    assertThat(read("Sales in USD\n" + file, mapping)).containsExactly("unit_in_title");
    assertThat(read("单位：元\n" + file, mapping)).containsExactly("¥19.00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AAAA-0001 BBBB-0002                | 2
          AAA-001 BBB-002                    | 2
          AAAA-0001 / BBBB-0002              | 2
          AAAA-0001，BBBB-0002； CCCC-0003     | 3
          AAAA00000001 BBBB00000002          | 2
          AAAA 0001 BBBB                     | 1
          WZS WZSPROPERPETUAL 0A1B 2C3D      | 1
          AAAA0001 BBBB0002                  | 0
          AAAA-0001、replaced                 | 0
          AAAA-0001 old                      | 0
          AAAA-0001 and BBBB-0002            | 0
          """)
  void codesInOneCellAreNeverJoined(String cell, int licenses) throws IOException {
    assertThat(read("code,email,product\n" + cell + ",a@example.com,pro"))
        .containsOnly(licenses == 0 ? "bad_code" : "plain")
        .hasSize(Math.max(1, licenses));
  }

  @Test
  void theLaterLinesOfAnOrderShareItsFate() throws IOException {
    String file =
        """
        order,date,amount,status,qty,email,product,code
        A/1,2025-03-15,198,%s,2,a@example.com,pro,AAAA-0001
        A/1,,,,2,,pro,BBBB-0002
        """;

    assertThat(read(file.formatted("paid"))).containsExactly("¥198.00", "¥198.00");
    assertThat(read(file.formatted("refunded"))).containsOnly("revoked ¥198.00");
    assertThat(read(file.formatted("chargeback"))).containsExactly("revoked ¥198.00", "missing");
    assertThat(read(file.formatted("lost"))).containsExactly("bad_status", "order_left_out");
  }

  @Test
  void lemonSqueezysTotalsAreNotTakenForDollars() throws IOException {
    String header = "activation_limit,instances_count,order_id,created_at,total_usd";

    assertThat(read(sheet("pro", header, "1,0,7,2025-03-15,1900")))
        .containsExactly("column_unclear");
  }

  @Test
  void aSheetsNameCanWithdrawItsCodesOrNameTheirCurrency() throws IOException {
    String good = sheet("pro", "name", "Ann");
    String orders = sheet("pro", "order,date,amount", "A1,2025-03-15,19");

    for (String name : List.of("Refunded!", "已作废!", "Expired 2024!", "已过期!")) {
      assertThat(read(workbook(good, name + good), "{}")).containsExactly("plain", "sheet_unclear");
    }
    assertThat(read(workbook(good, "Refunded!" + sheet("pro", "status", "refunded")), "{}"))
        .containsExactly("plain", "revoked");
    assertThat(read(workbook(good, "Expired!" + sheet("pro", "expires", "2025-01-31")), "{}"))
        .containsExactly("plain", "through 2025-01-31");
    assertThat(read(workbook("Sales USD!" + orders, good), "{}")).containsExactly("unit_in_title");
    assertThat(read(workbook("Sales USD!" + orders, good), "{'currency': 'USD'}"))
        .containsExactly("USD 19.00", "plain");
  }

  @ParameterizedTest
  @CsvSource({
    "Ann Lee <a@example.com>, plain",
    "mailto:a@example.com, plain",
    "b@example.com <a@example.com>, bad_email",
    "Bo <b@example.com> Ann <a@example.com>, bad_email"
  })
  void anAddressMayBePastedFromAMail(String cell, String expected) throws IOException {
    assertThat(read("code,product,email\nAAAA-0001,pro," + cell)).containsExactly(expected);
  }

  @Test
  void aColumnOfRevokedCodesIsNotTakenForGoodOnes() throws IOException {
    assertThat(read("code (revoked),product\nAAAA-0001,pro")).containsExactly("no_header");
  }

  @Test
  void aBareListKeepsItsFirstCode() throws IOException {
    String mapping = "{'columns': {'#1': 'code'}, 'product': 'year'}";

    assertThat(read("AAAA-0001\r\nBBBB-0002\r\n", mapping)).containsExactly("stock", "stock");
    assertThat(read("AAAA-0001;note\nBBBB-0002;\n", mapping)).containsExactly("stock", "stock");
    assertThat(read("Schlüssel\nAAAA-0001\n", mapping)).containsExactly("stock");
  }

  @Test
  void aDocumentWithALimitOfItsOwnIsAskedAbout() throws IOException {
    String document =
        """
        {"orderNo": "1", "userEmail": "a@example.com", "productId": "pro", "amount": 19, "__v": 0, \
        "status": "paid", "licenseKey": "AAAA-0001", "paidAt": "2025-03-15", "emailSent": true, %s}""";
    String expiring = document.formatted("\"expiresAt\": \"2025-04-15\"");

    assertThat(read(document.formatted("\"revoked\": false"))).containsExactly("¥19.00");
    assertThat(read(document.formatted("\"currency\": \"USD\""))).containsExactly("USD 19.00");
    assertThat(read(expiring)).containsExactly("column_unclear");
    assertThat(read(expiring, "{'columns': {'expiresAt': 'expires'}}"))
        .containsExactly("through 2025-04-15 ¥19.00");
  }

  @Test
  void aWorkbooksSideSheetsAndSideRemarksGrantNothing() throws IOException {
    String buyers = sheet("pro", "有效期", "45688");
    String coupons = "code,product,max uses\nSPRING-2025,pro,100";

    assertThat(read(workbook(coupons, buyers), "{}")).containsExactly("through 2025-01-31");
    assertThat(read(workbook(buyers + ",,refunded"), "{}")).containsExactly("column_unclear");
    assertThat(read(workbook(buyers + ",,refunded"), "{'columns': {'#6': 'status'}}"))
        .containsExactly("revoked through 2025-01-31");
  }

  private Path workbook(String... tables) throws IOException {
    String office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Map<String, String> parts = new HashMap<>();
    StringBuilder sheets = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < tables.length; i++) {
      String[] named =
          (tables[i].contains("!") ? tables[i] : "S" + i + "!" + tables[i]).split("!", 2);
      sheets.append("<sheet name='%s' r:id='r%d'/>".formatted(named[0], i));
      links.append(
          "<Relationship Id='r%d' Target='%<d.xml' Type='%s/worksheet'/>".formatted(i, office));
      String rows =
          named[1]
              .replaceAll("[^,\n]+", "<c t='str'><v>$0</v></c>")
              .replaceAll(" t='str'(?=><v>\\d+<)", "")
              .replace(",,", "<c/>")
              .replace(",", "")
              .replace("\n", "</row><row>");
      parts.put(
          "xl/" + i + ".xml",
          "<worksheet><sheetData><row>" + rows + "</row></sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'><sheets>%s</sheets></workbook>".formatted(office, sheets));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    Path file = folder.resolve("workbook");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }
}
