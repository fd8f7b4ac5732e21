package dev.latchkey.server.backoffice.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.latchkey.testing.Mutations;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exports of other shops, whole and damaged. */
class OtherShopsTest extends MeaningFixture {
  private static final String GUMROAD =
      """
      Purchase ID,Item Name,Buyer Name,Purchase Email,Buyer Email,Do not contact?,Purchase Date,\
      Purchase Time (UTC timezone),Subtotal ($),Taxes ($),Tax Type,Shipping ($),Sale Price ($),\
      Fees ($),Net Total ($),Tip ($),Tax Included in Price?,Street Address,City,Zip Code,State,\
      Country,Referrer,Refunded?,Partial Refund ($),Fully Refunded?,Disputed?,Dispute Won?,\
      Access Revoked?,Variants,Discount Code,Recurring Charge?,Free trial purchase?,\
      Pre-order authorization?,Product ID,Order Number,Pre-order authorization time (UTC timezone),\
      Custom Fields,Item Price ($),Variants Price ($),Giftee Email,SKU ID,Quantity,Recurrence,\
      Affiliate,Affiliate commission ($),Discover?,Cancellation Date,Subscription End Date,Rating,\
      Review,License Key,License Key Activation Count,License Key Enabled?,Payment Type,\
      PayPal Transaction ID,PayPal Fee Amount,PayPal Fee Currency,Stripe Transaction ID,\
      Stripe Fee Amount,Stripe Fee Currency,Purchasing Power Parity Discounted?,Upsold?,\
      Sent Abandoned Cart Email?,UTM Source,UTM Medium,UTM Campaign,UTM Term,UTM Content,\
      Buyer Currency,Buyer Total,Buyer Refunded Total""";
  private static final String GUMROAD_SALE =
      """
      x1==,Pro & more,Ann,ann@example.com,,0,2026-05-15,10:11:12,19.0,0.0,,0.0,19.0,2.4,16.6,0.0,0,\
      ,,94107,CA,United States,direct,0,0.0,0,0,0,0,(Blue),,0,0,0,abcde,500000001,,{},19.0,0.0,,,1,,\
      ,,0,,,5,Nearly got it refunded,1A2B3C4D-5E6F7A8B-9C0D1E2F-3A4B5C6D,2,1,Card,,,,ch_1,0.85,usd,0,0,\
      0,,,,,,EUR,17.5,0""";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Buyer Name=Bo                                   | USD 19.00
          Refunded?=1;Fully Refunded?=1                   | revoked USD 19.00
          Refunded?=1;Partial Refund ($)=5.0              | USD 19.00 partly_refunded
          Disputed?=1                                     | revoked USD 19.00
          Disputed?=1;Dispute Won?=1                      | USD 19.00
          License Key Enabled?=0                          | revoked USD 19.00
          Quantity=3                                      | 3 seats USD 19.00
          Recurrence=monthly                              | through 2026-06-15 USD 19.00
          Recurrence=monthly;Purchase Date=2026-01-15     | end_unknown
          Recurrence=yearly;Subscription End Date=2026-05-20 | through 2026-05-20 USD 19.00
          Recurrence=yearly;Free trial purchase?=1        | trial_row
          """)
  void gumroad(String changes, String expected) throws IOException {
    List<String> headings = List.of(GUMROAD.split(","));
    String[] cells = GUMROAD_SALE.split(",", -1);
    for (String change : List.of(changes.split(";"))) {
      String[] pair = change.split("=", 2);
      cells[headings.indexOf(pair[0])] = pair[1];
    }

    assertThat(cells).hasSameSizeAs(headings);
    assertThat(read(GUMROAD + "\n" + String.join(",", cells) + "\nTotals,,,,,,,,19.0,0.0"))
        .containsExactly(expected);
  }

  @Test
  void lemonSqueezy() throws IOException {
    assertThat(
            read(
                """
                id,store_id,customer_id,order_id,order_item_id,product_id,user_name,user_email,key,key_short,activation_limit,instances_count,disabled,status,status_formatted,expires_at,created_at,updated_at
                1,2,3,4,5,year,Ann,a@example.com,AAAA-0001,XXXX-0001,5,0,0,inactive,Inactive,,2025-03-15T10:00:00.000000Z,2025-03-16T10:00:00.000000Z
                2,2,3,5,6,pro,Ann,a@example.com,AAAA-0002,XXXX-0002,5,1,1,disabled,Disabled,,2025-03-15T10:00:00.000000Z,
                3,2,3,6,7,pro,Ann,a@example.com,AAAA-0003,XXXX-0003,2,1,0,expired,Expired,2026-03-15T10:00:00.000000Z,2025-03-15T10:00:00.000000Z,
                """))
        .containsExactly("5 seats", "revoked 5 seats", "through 2026-03-15 2 seats");
  }

  @Test
  void keygen() throws IOException {
    String file =
        """
        id,name,key,expiry,status,uses,suspended,scheme,encrypted,strict,floating,protected,maxMachines,maxProcesses,maxCores,maxUses,requireHeartbeat,requireCheckIn,lastValidated,lastCheckIn,nextCheckIn,metadata,created,updated,policy,user
        a1,,AAAA-0001,2027-01-31T00:00:00.000Z,INACTIVE,3,false,,false,true,true,false,5,,,%s,false,false,2025-04-01T00:00:00.000Z,,,{},2025-03-15T10:00:00.000Z,2025-04-01T00:00:00.000Z,pro,a@example.com
        a2,,AAAA-0002,,SUSPENDED,0,true,,false,true,false,false,1,,,,false,false,,,,{},2025-03-15T10:00:00.000Z,,pro,
        """;

    assertThat(read(file.formatted("")))
        .containsExactly("through 2027-01-31 5 seats", "stock suspended");
    assertThat(read(file.formatted("100"))).containsExactly("column_unclear");
  }

  @Test
  void licenseManagerForWooCommerce() throws IOException {
    assertThat(
            read(
                """
                id,order_id,product_id,user_id,license_key,expires_at,valid_for,status,times_activated,times_activated_max,created_at,created_by,updated_at,updated_by
                1,70,42,3,AAAA-0001,"2026-03-15 10:00:00",365,DELIVERED,1,3,"2025-01-01 10:00:00",1,"2025-03-15 10:00:00",1
                2,,42,,AAAA-0002,,30,ACTIVE,,,"2025-01-01 10:00:00",1,,
                3,,42,,AAAA-0003,,,INACTIVE,,,"2025-01-01 10:00:00",1,,
                """,
                "{'products': {'42': 'pro'}}"))
        .containsExactly(
            "stock through 2026-03-15 3 seats", "stock lasting P30D", "stock suspended");
  }

  @Test
  void dujiaoka() throws IOException {
    assertThat(read("\uFEFF所属商品,卡密内容,创建时间\nyear,AAAA-0001,2025-03-15 10:00:00\n"))
        .containsExactly("stock");
  }

  @Test
  void damageIsReportedAndNeverThrown() {
    Mutations damage = new Mutations(1);
    String orders =
        sheet(
            "year",
            "order,date,Price (USD),Refund amount,有效期,seats,devices,qty,备注",
            "#1,2025-03-15 10:00,\"1,299.50\",0,30天,2,pc,1,Jan 31 2025");

    for (int i = 0; i < 150; i++) {
      String file = damage.of(i % 5 == 0 ? GUMROAD + "\n" + GUMROAD_SALE : orders);
      assertThatCode(() -> read(file)).as(file).doesNotThrowAnyException();
    }
  }
}
