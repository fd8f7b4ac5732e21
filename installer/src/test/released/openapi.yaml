---
components:
  schemas:
    AccountChange:
      type: object
      properties:
        password:
          type: string
        newPassword:
          type: string
        code:
          type: string
    AccountView:
      type: object
      properties:
        id:
          type: string
        kind:
          type: string
        name:
          type: string
        createdAt:
          $ref: "#/components/schemas/Instant"
        whitelisted:
          $ref: "#/components/schemas/Exemption"
    ActivatedLicense:
      type: object
      properties:
        success:
          type: boolean
        message:
          type: string
        userEmail:
          type: string
        productId:
          type: string
        activationDate:
          $ref: "#/components/schemas/Instant"
        purchaseDate:
          $ref: "#/components/schemas/Instant"
        maxDevices:
          type: integer
          format: int32
        currentDevices:
          type: integer
          format: int32
        activatedDevices:
          type: array
          items:
            type: string
        alreadyActivated:
          type: boolean
    Adjustment:
      type: object
      properties:
        seats:
          type: integer
          format: int32
        validThrough:
          type: string
        perpetual:
          type: boolean
        updatesThrough:
          type: string
        reason:
          type: string
    Amount:
      type: object
      properties:
        amount:
          type: string
        currency:
          type: string
    AppAccountToken:
      type: object
      properties:
        appAccountToken:
          $ref: "#/components/schemas/UUID"
    AttemptView:
      type: object
      properties:
        reference:
          type: string
        gateway:
          type: string
        method:
          type: string
        price:
          $ref: "#/components/schemas/Amount"
        startedAt:
          $ref: "#/components/schemas/Instant"
        failure:
          type: string
        closed:
          type: boolean
    BalanceChange:
      type: object
      properties:
        amount:
          type: integer
          format: int32
        reason:
          type: string
    Batch:
      type: object
      properties:
        productId:
          type: string
        email:
          type: string
        count:
          type: integer
          format: int32
        reason:
          type: string
    BridgeCall:
      type: object
      properties:
        appId:
          type: string
        timeStamp:
          type: string
        nonceStr:
          type: string
        package:
          type: string
        signType:
          type: string
        paySign:
          type: string
    CatalogTarget:
      type: object
      properties:
        app:
          type: string
    Check:
      type: object
      properties:
        allowed:
          type: boolean
        cost:
          type: integer
          format: int64
        balance:
          type: integer
          format: int64
        available:
          type: integer
          format: int64
    Checked:
      type: object
      properties:
        message:
          type: string
        order:
          $ref: "#/components/schemas/OrderView"
    Claimed:
      type: object
      properties:
        id:
          type: string
        claim:
          type: string
        productId:
          type: string
        fileName:
          type: string
        words:
          type: integer
          format: int32
        sha256:
          type: string
        text:
          type: string
    CodeEntered:
      type: object
      properties:
        challenge:
          type: string
        code:
          type: string
    CodeSent:
      type: object
      properties:
        challenge:
          type: string
    Contents:
      type: object
      properties:
        units:
          type: array
          items:
            $ref: "#/components/schemas/UnitBody"
        meters:
          type: array
          items:
            $ref: "#/components/schemas/MeterBody"
        products:
          type: array
          items:
            $ref: "#/components/schemas/ProductBody"
    CreateOrder:
      type: object
      properties:
        email:
          type: string
        productId:
          type: string
        amount:
          type: number
        paymentType:
          type: string
    CreatedOrder:
      type: object
      properties:
        code:
          type: integer
          format: int32
        msg:
          type: string
        payUrl:
          type: string
          format: uri
        orderNo:
          type: string
    CreditFigures:
      type: object
      properties:
        unit:
          type: string
        name:
          type: string
        sold:
          type: integer
          format: int64
        bonus:
          type: integer
          format: int64
        allowance:
          type: integer
          format: int64
        manual:
          type: integer
          format: int64
        used:
          type: integer
          format: int64
        refunded:
          type: integer
          format: int64
        lapsed:
          type: integer
          format: int64
        outstanding:
          type: integer
          format: int64
    CreditOrder:
      type: object
      properties:
        orderNo:
          type: string
        kind:
          type: string
        contents:
          type: array
          items:
            type: string
        account:
          $ref: "#/components/schemas/AccountView"
        refunds:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/RefundPreview"
    CreditPackBody:
      type: object
      properties:
        unit:
          type: string
        amount:
          type: integer
          format: int32
        bonus:
          type: integer
          format: int32
    Credits:
      type: object
      properties:
        unit:
          type: string
        name:
          type: string
        granted:
          type: integer
          format: int64
        unspent:
          type: integer
          format: int64
        due:
          type: integer
          format: int64
        takenBack:
          type: integer
          format: int64
        shortfall:
          type: integer
          format: int64
    CurrencyView:
      type: object
      properties:
        currency:
          type: string
        total:
          $ref: "#/components/schemas/TotalsView"
        days:
          type: array
          items:
            $ref: "#/components/schemas/LineView"
        products:
          type: array
          items:
            $ref: "#/components/schemas/LineView"
        gateways:
          type: array
          items:
            $ref: "#/components/schemas/LineView"
    Customer:
      type: object
      properties:
        email:
          type: string
        orders:
          type: array
          items:
            $ref: "#/components/schemas/OrderView"
        licenses:
          type: array
          items:
            $ref: "#/components/schemas/LicenseView"
        timeline:
          type: array
          items:
            $ref: "#/components/schemas/Event"
        accounts:
          type: array
          items:
            $ref: "#/components/schemas/AccountView"
        creditOrders:
          type: array
          items:
            $ref: "#/components/schemas/CreditOrder"
    DeliveryView:
      type: object
      properties:
        id:
          type: string
        messageId:
          type: string
        type:
          type: string
        state:
          type: string
        queuedAt:
          $ref: "#/components/schemas/Instant"
        nextAttemptAt:
          $ref: "#/components/schemas/Instant"
        body:
          type: string
        attempts:
          type: array
          items:
            $ref: "#/components/schemas/WebhookAttempt"
    DeviceBody:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        components:
          type: array
          items:
            type: string
    DeviceCall:
      type: object
      properties:
        licenseKey:
          type: string
        deviceId:
          type: string
        targetDeviceId:
          type: string
    DeviceId:
      type: object
      properties:
        id:
          type: string
    DeviceList:
      type: object
      properties:
        success:
          type: boolean
        license:
          $ref: "#/components/schemas/LicenseSummary"
        devices:
          type: array
          items:
            $ref: "#/components/schemas/ListedDevice"
    DeviceRemoved:
      type: object
      properties:
        success:
          type: boolean
        message:
          type: string
        maxDevices:
          type: integer
          format: int32
        currentDevices:
          type: integer
          format: int32
    Dismiss:
      type: object
      properties:
        verdict:
          type: string
        until:
          $ref: "#/components/schemas/Instant"
    Done:
      type: object
      properties:
        success:
          type: boolean
    EndpointBody:
      type: object
      properties:
        url:
          type: string
        events:
          type: array
          items:
            type: string
        "on":
          type: boolean
    EndpointView:
      type: object
      properties:
        id:
          type: string
        url:
          type: string
        events:
          type: array
          items:
            type: string
        state:
          type: string
        queued:
          type: integer
          format: int64
        failed:
          type: integer
          format: int64
        createdAt:
          $ref: "#/components/schemas/Instant"
        secret:
          type: string
    Enrolment:
      type: object
      properties:
        uri:
          type: string
        secret:
          type: string
    Entry:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        activatedAt:
          $ref: "#/components/schemas/Instant"
        lastSeenAt:
          $ref: "#/components/schemas/Instant"
        current:
          type: boolean
    Entry1:
      type: object
      properties:
        id:
          type: string
        at:
          $ref: "#/components/schemas/Instant"
        actor:
          type: string
        from:
          type: string
        action:
          type: string
        target:
          type: string
        detail:
          type: string
        status:
          type: integer
          format: int32
    EntryView:
      type: object
      properties:
        number:
          type: integer
          format: int64
        at:
          $ref: "#/components/schemas/Instant"
        unit:
          type: string
        kind:
          type: string
        amount:
          type: integer
          format: int64
        cost:
          type: integer
          format: int64
        balance:
          type: integer
          format: int64
        source:
          type: string
        relatedAccount:
          type: string
        reason:
          type: string
    Event:
      type: object
      properties:
        at:
          $ref: "#/components/schemas/Instant"
        kind:
          type: string
        title:
          type: string
        detail:
          type: string
        trouble:
          type: boolean
    Exemption:
      type: object
      properties:
        by:
          type: string
        reason:
          type: string
        at:
          $ref: "#/components/schemas/Instant"
    FinanceView:
      type: object
      properties:
        from:
          $ref: "#/components/schemas/LocalDate"
        to:
          $ref: "#/components/schemas/LocalDate"
        timeZone:
          type: string
        currencies:
          type: array
          items:
            $ref: "#/components/schemas/CurrencyView"
        credits:
          type: array
          items:
            $ref: "#/components/schemas/CreditFigures"
    Found:
      type: object
      properties:
        exact:
          type: boolean
        hits:
          type: array
          items:
            $ref: "#/components/schemas/Hit"
        accounts:
          type: array
          items:
            $ref: "#/components/schemas/AccountView"
    FreeSeatBody:
      type: object
      properties:
        app:
          type: string
        key:
          type: string
        device:
          $ref: "#/components/schemas/DeviceBody"
        seatId:
          type: string
    Hit:
      type: object
      properties:
        email:
          type: string
        id:
          type: string
        product:
          type: string
        day:
          $ref: "#/components/schemas/LocalDate"
    ImportLine:
      type: object
      properties:
        sheet:
          type: string
        row:
          type: integer
          format: int32
        where:
          type: string
        cause:
          type: string
        message:
          type: string
    ImportView:
      type: object
      properties:
        id:
          type: string
        fileName:
          type: string
        dryRun:
          type: boolean
        startedAt:
          $ref: "#/components/schemas/Instant"
        state:
          type: string
        summary:
          type: string
        rows:
          type: integer
          format: int32
        orders:
          type: integer
          format: int32
        licenses:
          type: integer
          format: int32
        unchanged:
          type: integer
          format: int32
        problemCount:
          type: integer
          format: int32
        noteCount:
          type: integer
          format: int32
        problems:
          type: array
          items:
            $ref: "#/components/schemas/ImportLine"
        notes:
          type: array
          items:
            $ref: "#/components/schemas/ImportLine"
    Instant:
      type: string
      format: date-time
      examples:
      - 2022-03-10T16:15:50Z
    Invited:
      type: object
      properties:
        link:
          type: string
          format: uri
    Issued:
      type: object
      properties:
        keys:
          type: array
          items:
            type: string
    Items:
      type: object
      properties:
        doublePayments:
          type: array
          items:
            $ref: "#/components/schemas/OrderView"
        stuckRefunds:
          type: array
          items:
            $ref: "#/components/schemas/OrderView"
        rejectedNotices:
          type: array
          items:
            $ref: "#/components/schemas/Rejections"
        mails:
          type: array
          items:
            $ref: "#/components/schemas/MailView"
        jobs:
          type: array
          items:
            $ref: "#/components/schemas/JobView"
        webhooks:
          type: array
          items:
            $ref: "#/components/schemas/Trouble"
    JobTermsBody:
      type: object
      properties:
        wordsPerUnit:
          type: integer
          format: int32
        minimum:
          type: object
          additionalProperties:
            type: string
    JobView:
      type: object
      properties:
        id:
          type: string
        orderNo:
          type: string
        productId:
          type: string
        run:
          type: integer
          format: int32
        status:
          type: string
        fileName:
          type: string
        words:
          type: integer
          format: int32
        sha256:
          type: string
        percent:
          type: integer
          format: int32
        message:
          type: string
        failure:
          type: string
        needsAttention:
          type: boolean
        createdAt:
          $ref: "#/components/schemas/Instant"
        result:
          type: string
    Jwk:
      type: object
      properties:
        kty:
          type: string
        crv:
          type: string
        alg:
          type: string
        use:
          type: string
        kid:
          type: string
        x:
          type: string
    JwkSet:
      type: object
      properties:
        keys:
          type: array
          items:
            $ref: "#/components/schemas/Jwk"
    KeyView:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        scopes:
          type: array
          items:
            type: string
        createdAt:
          $ref: "#/components/schemas/Instant"
        revoked:
          type: boolean
        key:
          type: string
    LeftOut:
      type: object
      properties:
        heading:
          type: string
        line:
          type: integer
          format: int32
        words:
          type: integer
          format: int32
    LicenseRequestBody:
      type: object
      properties:
        app:
          type: string
        key:
          type: string
        device:
          $ref: "#/components/schemas/DeviceBody"
        nonce:
          type: string
    LicenseSummary:
      type: object
      properties:
        key:
          type: string
        maxDevices:
          type: integer
          format: int32
        currentDevices:
          type: integer
          format: int32
        purchaseDate:
          $ref: "#/components/schemas/Instant"
        email:
          type: string
    LicenseTermsBody:
      type: object
      properties:
        seats:
          type: integer
          format: int32
        features:
          type: array
          items:
            type: string
        term:
          type: string
        grace:
          type: string
        updates:
          type: string
        offlineLimit:
          type: string
        lease:
          type: string
        trial:
          type: string
        codePrefix:
          type: string
    LicenseView:
      type: object
      properties:
        id:
          type: string
        code:
          type: string
        state:
          type: string
        email:
          type: string
        productId:
          type: string
        product:
          type: string
        orderNo:
          type: string
        issuedAt:
          $ref: "#/components/schemas/Instant"
        seats:
          type: integer
          format: int32
        validThrough:
          $ref: "#/components/schemas/LocalDate"
        updatesThrough:
          $ref: "#/components/schemas/LocalDate"
        terms:
          type: array
          items:
            type: string
        releasesLeft:
          type: integer
          format: int32
        devices:
          type: array
          items:
            $ref: "#/components/schemas/SeatView"
    LineView:
      type: object
      properties:
        key:
          type: string
        totals:
          $ref: "#/components/schemas/TotalsView"
    ListedDevice:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        activationDate:
          $ref: "#/components/schemas/Instant"
        isCurrentDevice:
          type: boolean
    LocalDate:
      type: string
      format: date
      examples:
      - 2022-03-10
    LocalizedText:
      type: object
      properties:
        zh:
          type: string
        en:
          type: string
    Log:
      type: object
      properties:
        deliveries:
          type: array
          items:
            $ref: "#/components/schemas/DeliveryView"
        page:
          type: integer
          format: int32
        more:
          type: boolean
    MailView:
      type: object
      properties:
        id:
          type: string
        topic:
          type: string
        to:
          type: string
        subject:
          type: string
        state:
          type: string
        createdAt:
          $ref: "#/components/schemas/Instant"
        attempts:
          type: integer
          format: int32
        cause:
          type: string
        advice:
          type: string
        serverReply:
          type: string
    MarkPaid:
      type: object
      properties:
        reason:
          type: string
        tradeNo:
          type: string
    MemberChange:
      type: object
      properties:
        email:
          type: string
        role:
          type: string
        disabled:
          type: boolean
    MemberView:
      type: object
      properties:
        email:
          type: string
        role:
          type: string
        disabled:
          type: boolean
        joined:
          type: boolean
        authenticator:
          type: boolean
    MeterBody:
      type: object
      properties:
        id:
          type: string
        unit:
          type: string
        credits:
          type: integer
          format: int32
        per:
          type: integer
          format: int32
        payer:
          type: string
    NewAccount:
      type: object
      properties:
        externalId:
          type: string
    NewExemption:
      type: object
      properties:
        account:
          type: string
        reason:
          type: string
    NewKey:
      type: object
      properties:
        name:
          type: string
        scopes:
          type: array
          items:
            type: string
    NewOrder:
      type: object
      properties:
        productId:
          type: string
        email:
          type: string
        gateway:
          type: string
        method:
          type: string
        accountId:
          type: string
        quoteId:
          type: string
        payerId:
          type: string
    NewRefund:
      type: object
      properties:
        amount:
          type: string
        reason:
          type: string
        tradeNo:
          type: string
        elsewhere:
          type: boolean
    NewWay:
      type: object
      properties:
        gateway:
          type: string
        method:
          type: string
        payerId:
          type: string
    NextPlan:
      type: object
      properties:
        productId:
          type: string
        plan:
          type: string
        from:
          $ref: "#/components/schemas/LocalDate"
    NoticeView:
      type: object
      properties:
        id:
          type: string
        at:
          $ref: "#/components/schemas/Instant"
        gateway:
          type: string
        orderNo:
          type: string
        verdict:
          type: string
        explanation:
          type: string
        from:
          type: string
        content:
          type: string
        copies:
          type: integer
          format: int32
    Offer:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        description:
          type: string
        label:
          type: string
        price:
          type: string
        terms:
          type: array
          items:
            type: string
    Offers:
      type: object
      properties:
        products:
          type: array
          items:
            $ref: "#/components/schemas/Offer"
        methods:
          type: array
          items:
            $ref: "#/components/schemas/PayOption"
        trialDays:
          type: integer
          format: int32
        ways:
          type: array
          items:
            $ref: "#/components/schemas/Way"
    OrderHistory:
      type: object
      properties:
        order:
          $ref: "#/components/schemas/OrderView"
        notices:
          type: array
          items:
            $ref: "#/components/schemas/NoticeView"
        mails:
          type: array
          items:
            $ref: "#/components/schemas/MailView"
    OrderState:
      type: object
      properties:
        orderNo:
          type: string
        status:
          type: string
        productId:
          type: string
        price:
          $ref: "#/components/schemas/Amount"
        expiresAt:
          $ref: "#/components/schemas/Instant"
        payment:
          $ref: "#/components/schemas/PromptView"
        licenseKey:
          type: string
        codeMailed:
          type: boolean
    OrderView:
      type: object
      properties:
        orderNo:
          type: string
        status:
          type: string
        productId:
          type: string
        product:
          $ref: "#/components/schemas/LocalizedText"
        price:
          $ref: "#/components/schemas/Amount"
        email:
          type: string
        gateway:
          type: string
        method:
          type: string
        createdAt:
          $ref: "#/components/schemas/Instant"
        attempts:
          type: array
          items:
            $ref: "#/components/schemas/AttemptView"
        payments:
          type: array
          items:
            $ref: "#/components/schemas/PaymentView"
        refunds:
          type: array
          items:
            $ref: "#/components/schemas/RefundView"
    PayOption:
      type: object
      properties:
        gateway:
          type: string
        method:
          type: string
        label:
          type: string
    PaymentStatus:
      type: object
      properties:
        success:
          type: boolean
        orderNo:
          type: string
        status:
          type: string
    PaymentView:
      type: object
      properties:
        tradeNo:
          type: string
        gateway:
          type: string
        amount:
          $ref: "#/components/schemas/Amount"
        at:
          $ref: "#/components/schemas/Instant"
        refundDue:
          type: boolean
        left:
          $ref: "#/components/schemas/Amount"
    PlacedOrder:
      type: object
      properties:
        orderNo:
          type: string
        accessToken:
          type: string
        payUrl:
          type: string
          format: uri
        shortPayUrl:
          type: string
          format: uri
        orderUrl:
          type: string
          format: uri
        price:
          $ref: "#/components/schemas/Amount"
        expiresAt:
          $ref: "#/components/schemas/Instant"
        payment:
          $ref: "#/components/schemas/PromptView"
    PlanBody:
      type: object
      properties:
        tier:
          type: integer
          format: int32
        period:
          type: string
        seats:
          type: integer
          format: int32
        features:
          type: array
          items:
            type: string
        grace:
          type: string
        allowances:
          type: object
          additionalProperties:
            type: integer
            format: int32
    ProductBody:
      type: object
      properties:
        id:
          type: string
        app:
          type: string
        name:
          $ref: "#/components/schemas/Text"
        description:
          $ref: "#/components/schemas/Text"
        label:
          $ref: "#/components/schemas/Text"
        prices:
          type: object
          additionalProperties:
            type: string
        license:
          $ref: "#/components/schemas/LicenseTermsBody"
        credits:
          $ref: "#/components/schemas/CreditPackBody"
        plan:
          $ref: "#/components/schemas/PlanBody"
        job:
          $ref: "#/components/schemas/JobTermsBody"
        onSale:
          type: boolean
    PromptView:
      type: object
      properties:
        kind:
          type: string
        url:
          type: string
        qrText:
          type: string
        address:
          type: string
        amount:
          type: string
        coin:
          type: string
        bridge:
          $ref: "#/components/schemas/BridgeCall"
        expiresAt:
          $ref: "#/components/schemas/Instant"
    Query:
      type: object
      properties:
        query:
          type: string
    QuoteView:
      type: object
      properties:
        id:
          type: string
        status:
          type: string
        productId:
          type: string
        fileName:
          type: string
        words:
          type: integer
          format: int32
        sha256:
          type: string
        wordsPerUnit:
          type: integer
          format: int32
        units:
          type: integer
          format: int64
        unitPrice:
          $ref: "#/components/schemas/Amount"
        price:
          $ref: "#/components/schemas/Amount"
        minimumApplied:
          type: boolean
        references:
          $ref: "#/components/schemas/LeftOut"
        expiresAt:
          $ref: "#/components/schemas/Instant"
    Receipt:
      type: object
      properties:
        accountId:
          type: string
        unit:
          type: string
        balance:
          type: integer
          format: int64
        available:
          type: integer
          format: int64
        charged:
          type: integer
          format: int64
        holdId:
          type: string
        expiresAt:
          $ref: "#/components/schemas/Instant"
    Recipient:
      type: object
      properties:
        email:
          type: string
        phone:
          type: string
    RefundOutcome:
      type: object
      properties:
        made:
          type: boolean
    RefundPreview:
      type: object
      properties:
        amount:
          $ref: "#/components/schemas/Amount"
        credits:
          type: array
          items:
            $ref: "#/components/schemas/Credits"
    RefundView:
      type: object
      properties:
        id:
          type: string
        tradeNo:
          type: string
        amount:
          $ref: "#/components/schemas/Amount"
        state:
          type: string
        reason:
          type: string
        elsewhere:
          type: boolean
        at:
          $ref: "#/components/schemas/Instant"
        detail:
          type: string
    Registration:
      type: object
      properties:
        app:
          type: string
        device:
          $ref: "#/components/schemas/DeviceId"
    Rejections:
      type: object
      properties:
        verdict:
          type: string
        explanation:
          type: string
        latest:
          $ref: "#/components/schemas/Instant"
        notices:
          type: array
          items:
            $ref: "#/components/schemas/NoticeView"
    Resend:
      type: object
      properties:
        email:
          type: string
    Rotation:
      type: object
      properties:
        replaces:
          type: string
    Sales:
      type: object
      properties:
        open:
          type: boolean
    SeatList:
      type: object
      properties:
        seats:
          type: integer
          format: int32
        devices:
          type: array
          items:
            $ref: "#/components/schemas/Entry"
        releasesLeft:
          type: integer
          format: int32
        nextReleaseAt:
          $ref: "#/components/schemas/Instant"
    SeatView:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        activatedAt:
          $ref: "#/components/schemas/Instant"
        lastSeenAt:
          $ref: "#/components/schemas/Instant"
    Shown:
      type: object
      properties:
        name:
          type: string
        secret:
          type: boolean
        set:
          type: boolean
        value:
          type: string
        fromEnvironment:
          type: boolean
        choices:
          type: array
          items:
            type: string
    SignedIn:
      type: object
      properties:
        accountId:
          type: string
        token:
          type: string
        expiresAt:
          $ref: "#/components/schemas/Instant"
        name:
          type: string
    SignedTransaction:
      type: object
      properties:
        signedTransaction:
          type: string
    Statement:
      type: object
      properties:
        entries:
          type: array
          items:
            $ref: "#/components/schemas/EntryView"
        page:
          type: integer
          format: int32
        more:
          type: boolean
    Step:
      type: object
      properties:
        id:
          type: string
        done:
          type: boolean
        title:
          type: string
        help:
          type: string
        page:
          type: string
    StoreOrder:
      type: object
      properties:
        orderNo:
          type: string
        status:
          type: string
        productId:
          type: string
        price:
          $ref: "#/components/schemas/Amount"
        licenseKey:
          type: string
        codeMailed:
          type: boolean
    SubscriptionReason:
      type: object
      properties:
        reason:
          type: string
    SubscriptionView:
      type: object
      properties:
        id:
          type: string
        app:
          type: string
        productId:
          type: string
        plan:
          type: string
        tier:
          type: integer
          format: int32
        state:
          type: string
        stateText:
          type: string
        through:
          $ref: "#/components/schemas/LocalDate"
        graceThrough:
          $ref: "#/components/schemas/LocalDate"
        next:
          $ref: "#/components/schemas/NextPlan"
        licenseId:
          type: string
        allowances:
          type: array
          items:
            type: string
        renewsItself:
          type: boolean
        renewalFailing:
          type: boolean
    TestMail:
      type: object
      properties:
        email:
          type: string
    Text:
      type: object
      properties:
        zh:
          type: string
        en:
          type: string
    TokenReply:
      type: object
      properties:
        token:
          type: string
    TotalsView:
      type: object
      properties:
        income:
          type: string
        refunds:
          type: string
        net:
          type: string
        orders:
          type: integer
          format: int32
        customers:
          type: integer
          format: int32
    Trend:
      type: object
      properties:
        from:
          $ref: "#/components/schemas/LocalDate"
        to:
          $ref: "#/components/schemas/LocalDate"
        balances:
          type: array
          items:
            type: integer
            format: int64
    TrialRequestBody:
      type: object
      properties:
        app:
          type: string
        device:
          $ref: "#/components/schemas/DeviceBody"
        nonce:
          type: string
    Trouble:
      type: object
      properties:
        endpointId:
          type: string
        host:
          type: string
        gone:
          type: boolean
        failed:
          type: integer
          format: int64
    UUID:
      type: string
      format: uuid
      pattern: "[a-fA-F0-9]{8}-[a-fA-F0-9]{4}-[a-fA-F0-9]{4}-[a-fA-F0-9]{4}-[a-fA-F0-9]{12}"
    UnitBody:
      type: object
      properties:
        unit:
          type: string
        name:
          $ref: "#/components/schemas/Text"
        freePerWeek:
          type: integer
          format: int32
        signUpGift:
          type: integer
          format: int32
        firstPurchaseGift:
          type: integer
          format: int32
        order:
          type: array
          items:
            type: string
        metered:
          type: boolean
    Usage:
      type: object
      properties:
        quantity:
          type: integer
          format: int64
        accountId:
          type: string
        ownerId:
          type: string
        late:
          type: boolean
        seconds:
          type: integer
          format: int32
    Use:
      type: object
      properties:
        amount:
          type: integer
          format: int32
        source:
          type: string
        late:
          type: boolean
        seconds:
          type: integer
          format: int32
    Used:
      type: object
      properties:
        amount:
          type: integer
          format: int32
        quantity:
          type: integer
          format: int64
    VerifiedLicense:
      type: object
      properties:
        success:
          type: boolean
        professionalFeatures:
          type: array
          items:
            type: string
        activatedUntil:
          $ref: "#/components/schemas/Instant"
    WalletView:
      type: object
      properties:
        accountId:
          type: string
        unit:
          type: string
        name:
          type: string
        balance:
          type: integer
          format: int64
        available:
          type: integer
          format: int64
        held:
          type: integer
          format: int64
        free:
          type: integer
          format: int64
        purchased:
          type: integer
          format: int64
        plan:
          type: integer
          format: int64
        unlimited:
          type: boolean
        freeRenewsAt:
          $ref: "#/components/schemas/Instant"
    Way:
      type: object
      properties:
        productId:
          type: string
        option:
          $ref: "#/components/schemas/PayOption"
        price:
          type: string
    WebhookAttempt:
      type: object
      properties:
        at:
          $ref: "#/components/schemas/Instant"
        outcome:
          type: string
        explanation:
          type: string
        status:
          type: integer
          format: int32
        reply:
          type: string
        millis:
          type: integer
          format: int64
    Why:
      type: object
      properties:
        reason:
          type: string
    WorkReport:
      type: object
      properties:
        claim:
          type: string
        percent:
          type: integer
          format: int32
        message:
          type: string
        result:
          type: string
    Problem:
      type: object
      properties:
        title:
          type: string
        status:
          type: integer
        code:
          type: string
        detail:
          type: string
        token:
          type: string
        seats:
          type: integer
  securitySchemes:
    bearer:
      description: ADMIN_TOKEN or an API key with the scope named; an account's token
        on that account; an order's access token on that order.
      type: http
      scheme: bearer
      bearerFormat: opaque
openapi: 3.1.0
paths:
  /api/activate-license:
    post:
      summary: "Compatibility: bind a device to a perpetual license"
      operationId: CompatLicenseRoutes_activate
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DeviceCall"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ActivatedLicense"
      tags:
      - Compat License Routes
  /api/check-payment-status:
    get:
      summary: "Compatibility: whether an order is paid"
      operationId: CompatOrderRoutes_status
      parameters:
      - name: orderNo
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PaymentStatus"
      tags:
      - Compat Order Routes
  /api/create-order:
    post:
      summary: "Compatibility: place an order at 易支付"
      operationId: CompatOrderRoutes_create
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateOrder"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CreatedOrder"
      tags:
      - Compat Order Routes
  /api/deactivate-license:
    post:
      summary: "Compatibility: free the caller's seat"
      operationId: CompatLicenseRoutes_deactivate
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DeviceCall"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Done"
      tags:
      - Compat License Routes
  /api/device-management:
    post:
      summary: "Compatibility: free another device's seat"
      operationId: CompatLicenseRoutes_remove
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DeviceCall"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DeviceRemoved"
      tags:
      - Compat License Routes
    get:
      summary: "Compatibility: list a license's devices"
      operationId: CompatLicenseRoutes_devices
      parameters:
      - name: deviceId
        in: query
        schema:
          type: string
      - name: licenseKey
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DeviceList"
      tags:
      - Compat License Routes
  /api/payment-callback:
    post:
      summary: "Compatibility: take an 易支付 notice from the body"
      operationId: CompatCallbackRoutes_post
      requestBody:
        content:
          '*/*':
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {}
      tags:
      - Compat Callback Routes
    get:
      summary: "Compatibility: take an 易支付 notice from the query"
      operationId: CompatCallbackRoutes_get
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {}
      tags:
      - Compat Callback Routes
  /api/v1/accounts:
    post:
      summary: "Get the account of one of the vendor's users, making it if need be"
      operationId: AccountRoutes_open
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewAccount"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AccountView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Routes
      security:
      - bearer:
        - credits
  /api/v1/accounts/{id}/app-store/token:
    get:
      summary: Get the appAccountToken to pass to StoreKit with a purchase
      operationId: AppStoreRoutes_token
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AppAccountToken"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - App Store Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/app-store/transactions:
    post:
      summary: "Verify a StoreKit 2 transaction and grant what it bought, once"
      operationId: AppStoreRoutes_claim
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SignedTransaction"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoreOrder"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - App Store Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/ledger:
    get:
      summary: "List an account's ledger, without the names and notes of staff"
      operationId: StatementRoutes_own
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: from
        in: query
        schema:
          type: string
      - name: kind
        in: query
        schema:
          type: string
      - name: page
        in: query
        schema:
          type: string
      - name: to
        in: query
        schema:
          type: string
      - name: unit
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Statement"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Statement Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/subscriptions:
    get:
      summary: List an account's subscriptions; the id me is the bearer's own
      operationId: SubscriptionRoutes_list
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/SubscriptionView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Subscription Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/subscriptions/{subscriptionId}/cancel:
    post:
      summary: Cancel a subscription; it runs to its end
      operationId: SubscriptionRoutes_cancel
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: subscriptionId
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SubscriptionView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Subscription Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/subscriptions/{subscriptionId}/resume:
    post:
      summary: Undo a cancellation
      operationId: SubscriptionRoutes_resume
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: subscriptionId
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SubscriptionView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Subscription Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/wallets:
    get:
      summary: Read all of an account's balances; the id me is the bearer's own
      operationId: WalletRoutes_all
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/WalletView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Wallet Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/wallets/{unit}:
    get:
      summary: Read one balance
      operationId: WalletRoutes_read
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WalletView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Wallet Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/wallets/{unit}/check:
    post:
      summary: Ask whether a spend would succeed
      operationId: WalletRoutes_check
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Use"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Check"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Wallet Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/wallets/{unit}/holds:
    post:
      summary: "Set credits aside until a commit, a release or the hold's end"
      operationId: WalletRoutes_hold
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Use"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receipt"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Wallet Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/wallets/{unit}/holds/{holdId}/commit:
    post:
      summary: "Spend a hold, or part of it"
      operationId: WalletRoutes_commit
      parameters:
      - name: holdId
        in: path
        required: true
        schema:
          type: string
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Used"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receipt"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Wallet Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/wallets/{unit}/holds/{holdId}/release:
    post:
      summary: Give a hold's credits back
      operationId: WalletRoutes_release
      parameters:
      - name: holdId
        in: path
        required: true
        schema:
          type: string
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receipt"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Wallet Routes
      security:
      - bearer:
        - account
  /api/v1/accounts/{id}/wallets/{unit}/spend:
    post:
      summary: "Spend credits, once for each Idempotency-Key"
      operationId: WalletRoutes_spend
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Use"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receipt"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Wallet Routes
      security:
      - bearer:
        - account
  /api/v1/admin/accounts:
    get:
      summary: "Find accounts by id, address, phone number or external id"
      operationId: AccountRoutes_find
      parameters:
      - name: query
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/AccountView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Routes
      security:
      - bearer:
        - read
  /api/v1/admin/accounts/{id}/ledger:
    get:
      summary: "List an account's ledger by unit, kind and days, 50 to a page"
      operationId: StatementRoutes_forStaff
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: from
        in: query
        schema:
          type: string
      - name: kind
        in: query
        schema:
          type: string
      - name: page
        in: query
        schema:
          type: string
      - name: to
        in: query
        schema:
          type: string
      - name: unit
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Statement"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Statement Routes
      security:
      - bearer:
        - read
  /api/v1/admin/accounts/{id}/subscriptions:
    get:
      summary: "List an account's subscriptions, as staff"
      operationId: SubscriptionRoutes_listAsStaff
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/SubscriptionView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Subscription Routes
      security:
      - bearer:
        - read
  /api/v1/admin/accounts/{id}/subscriptions/{subscriptionId}/cancel:
    post:
      summary: Cancel a subscription for its owner
      operationId: SubscriptionRoutes_cancelAsStaff
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: subscriptionId
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SubscriptionReason"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SubscriptionView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Subscription Routes
      security:
      - bearer:
        - support
  /api/v1/admin/accounts/{id}/subscriptions/{subscriptionId}/resume:
    post:
      summary: Undo a cancellation for its owner
      operationId: SubscriptionRoutes_resumeAsStaff
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: subscriptionId
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SubscriptionReason"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SubscriptionView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Subscription Routes
      security:
      - bearer:
        - support
  /api/v1/admin/accounts/{id}/wallets:
    get:
      summary: Read an account's balances
      operationId: AdminCreditRoutes_wallets
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/WalletView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Credit Routes
      security:
      - bearer:
        - read
  /api/v1/admin/accounts/{id}/wallets/{unit}/adjust:
    post:
      summary: "Change a balance with a reason, once for each Idempotency-Key"
      operationId: AdminCreditRoutes_adjust
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/BalanceChange"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receipt"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Credit Routes
      security:
      - bearer:
        - support
  /api/v1/admin/accounts/{id}/wallets/{unit}/trend:
    get:
      summary: Read a balance at the end of each of the last 30 days
      operationId: StatementRoutes_trend
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Trend"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Statement Routes
      security:
      - bearer:
        - read
  /api/v1/admin/api-keys:
    get:
      summary: List the API keys
      operationId: KeyRoutes_list
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/KeyView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Key Routes
      security:
      - bearer:
        - manage
    post:
      summary: Make an API key
      operationId: KeyRoutes_add
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewKey"
        required: true
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/KeyView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Key Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/api-keys/{id}:
    delete:
      summary: Revoke an API key
      operationId: KeyRoutes_revoke
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Key Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/attention:
    get:
      summary: "List double payments, stuck refunds, rejected notices and failing\
        \ mail"
      operationId: SupportRoutes_attention
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Items"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Support Routes
      security:
      - bearer:
        - read
  /api/v1/admin/audit:
    get:
      summary: "List the newest 100 audit entries, perhaps of one record or before\
        \ an entry's id"
      operationId: StaffRoutes_audit
      parameters:
      - name: before
        in: query
        schema:
          type: string
      - name: target
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Entry1"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Staff Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/catalogs/{id}:
    post:
      summary: "Load a ready catalog, and list what it added; nothing is overwritten"
      operationId: ReadyCatalogRoutes_load
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CatalogTarget"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Contents"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Ready Catalog Routes
      security:
      - bearer:
        - catalog
  /api/v1/admin/checklist:
    get:
      summary: Read the go-live checklist
      operationId: SupportRoutes_checklist
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Step"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Support Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/customer:
    get:
      summary: "Read an address's orders, licenses and timeline"
      operationId: SupportRoutes_customer
      parameters:
      - name: email
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Customer"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Support Routes
      security:
      - bearer:
        - read
  /api/v1/admin/finance:
    get:
      summary: "Read each currency's figures, and each unit's credits, for up to 366\
        \ days"
      operationId: ReportRoutes_figures
      parameters:
      - name: from
        in: query
        schema:
          type: string
      - name: to
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FinanceView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Report Routes
      security:
      - bearer:
        - finance
  /api/v1/admin/finance.csv:
    get:
      summary: "Export the figures by day, product or gateway"
      operationId: ReportRoutes_exportFigures
      parameters:
      - name: by
        in: query
        schema:
          type: string
      - name: from
        in: query
        schema:
          type: string
      - name: to
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            text/csv: {}
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Report Routes
      security:
      - bearer:
        - finance
  /api/v1/admin/imports:
    post:
      summary: "Start importing the file in the body, of up to 200 MB"
      operationId: ImportRoutes_start
      parameters:
      - name: dryRun
        in: query
        schema:
          type: string
      - name: name
        in: query
        schema:
          type: string
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "202":
          description: Accepted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Import Routes
      security:
      - bearer:
        - manage
    get:
      summary: The latest ten imports
      operationId: ImportRoutes_list
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/ImportView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Import Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/imports/{id}:
    get:
      summary: "An import's progress, and then its result"
      operationId: ImportRoutes_read
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Import Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/jobs/{id}/run-again:
    post:
      summary: Give a stalled or failed job's text to the workers once more
      operationId: AdminJobRoutes_runAgain
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Job Routes
      security:
      - bearer:
        - support
  /api/v1/admin/licenses:
    post:
      summary: "Issue up to 1,000 codes without a payment or a mail"
      operationId: AdminLicenseRoutes_issue
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Batch"
        required: true
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Issued"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - issue
    get:
      summary: "Download the newest 10,000 codes of an address, one a line"
      operationId: AdminLicenseRoutes_codes
      parameters:
      - name: email
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            text/plain;charset=UTF-8:
              schema:
                type: string
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - support
  /api/v1/admin/licenses/{id}:
    get:
      summary: Read a license; its id is a token's sub
      operationId: AdminLicenseRoutes_read
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LicenseView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - read
  /api/v1/admin/licenses/{id}/adjust:
    post:
      summary: "Change the seats, the last day of the term, or the last day of updates"
      operationId: AdminLicenseRoutes_adjust
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Adjustment"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LicenseView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - support
  /api/v1/admin/licenses/{id}/replace:
    post:
      summary: "Replace a leaked code, free every seat, and mail the new code"
      operationId: AdminLicenseRoutes_replace
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Why"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LicenseView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - support
  /api/v1/admin/licenses/{id}/resend:
    post:
      summary: "Mail the code again, perhaps to a corrected address"
      operationId: AdminLicenseRoutes_resend
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Resend"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LicenseView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - support
  /api/v1/admin/licenses/{id}/resume:
    post:
      summary: Lift a hold
      operationId: AdminLicenseRoutes_resume
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Why"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LicenseView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - support
  /api/v1/admin/licenses/{id}/revoke:
    post:
      summary: Revoke a license for good
      operationId: AdminLicenseRoutes_revoke
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Why"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LicenseView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - support
  /api/v1/admin/licenses/{id}/seats/{seatId}/free:
    post:
      summary: "Free a seat, whatever the monthly limit"
      operationId: AdminLicenseRoutes_freeSeat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: seatId
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LicenseView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - support
  /api/v1/admin/licenses/{id}/suspend:
    post:
      summary: Put a license on hold
      operationId: AdminLicenseRoutes_suspend
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Why"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LicenseView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin License Routes
      security:
      - bearer:
        - support
  /api/v1/admin/mails:
    get:
      summary: "List the newest 100 mails in a state, queued by default"
      operationId: MailRoutes_list
      parameters:
      - name: state
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/MailView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Mail Routes
      security:
      - bearer:
        - read
  /api/v1/admin/mails/test:
    post:
      summary: "Send a test mail now, and report the mail server's answer"
      operationId: MailRoutes_test
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TestMail"
        required: true
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Mail Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/mails/{id}/dismiss:
    post:
      summary: Give up on an undeliverable mail
      operationId: MailRoutes_dismiss
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Mail Routes
      security:
      - bearer:
        - support
  /api/v1/admin/me/authenticator/confirm:
    post:
      summary: "Start using the offered secret, given a code from it"
      operationId: OwnAccountRoutes_confirm
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AccountChange"
        required: true
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Own Account Routes
      security:
      - bearer:
        - own_account
  /api/v1/admin/me/authenticator/offer:
    post:
      summary: "Get a new TOTP secret, given the password"
      operationId: OwnAccountRoutes_offer
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AccountChange"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Enrolment"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Own Account Routes
      security:
      - bearer:
        - own_account
  /api/v1/admin/me/authenticator/remove:
    post:
      summary: "Stop using TOTP, given the password"
      operationId: OwnAccountRoutes_remove
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AccountChange"
        required: true
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Own Account Routes
      security:
      - bearer:
        - own_account
  /api/v1/admin/me/password:
    post:
      summary: "Change one's password, which ends one's other sessions"
      operationId: OwnAccountRoutes_changePassword
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AccountChange"
        required: true
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Own Account Routes
      security:
      - bearer:
        - own_account
  /api/v1/admin/meters:
    get:
      summary: List the meters
      operationId: AdminCreditRoutes_meters
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/MeterBody"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Credit Routes
      security:
      - bearer:
        - catalog
  /api/v1/admin/meters/{id}:
    delete:
      summary: Remove a meter
      operationId: AdminCreditRoutes_removeMeter
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Credit Routes
      security:
      - bearer:
        - catalog
    put:
      summary: Create or replace a meter
      operationId: AdminCreditRoutes_putMeter
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MeterBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MeterBody"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Credit Routes
      security:
      - bearer:
        - catalog
  /api/v1/admin/notices:
    get:
      summary: List the newest 100 notices
      operationId: AdminOrderRoutes_notices
      parameters:
      - name: orderNo
        in: query
        schema:
          type: string
      - name: verdict
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/NoticeView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Order Routes
      security:
      - bearer:
        - read
  /api/v1/admin/notices/dismiss:
    post:
      summary: "Take the rejected notices of one verdict, up to a time, off the attention\
        \ list"
      operationId: OrderActionRoutes_dismiss
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Dismiss"
        required: true
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Order Action Routes
      security:
      - bearer:
        - support
  /api/v1/admin/orders:
    get:
      summary: "List orders, newest first, 100 a page; the Link header names the next"
      operationId: ReportRoutes_orders
      parameters:
      - name: before
        in: query
        schema:
          type: string
      - name: email
        in: query
        schema:
          type: string
      - name: from
        in: query
        schema:
          type: string
      - name: gateway
        in: query
        schema:
          type: string
      - name: product
        in: query
        schema:
          type: string
      - name: status
        in: query
        schema:
          type: string
      - name: to
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/OrderView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Report Routes
      security:
      - bearer:
        - read
  /api/v1/admin/orders.csv:
    get:
      summary: Export every order that meets the filters
      operationId: ReportRoutes_exportOrders
      parameters:
      - name: email
        in: query
        schema:
          type: string
      - name: from
        in: query
        schema:
          type: string
      - name: gateway
        in: query
        schema:
          type: string
      - name: product
        in: query
        schema:
          type: string
      - name: status
        in: query
        schema:
          type: string
      - name: to
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            text/csv: {}
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Report Routes
      security:
      - bearer:
        - finance
  /api/v1/admin/orders/{orderNo}:
    get:
      summary: "Read an order with its payments, notices and mails"
      operationId: AdminOrderRoutes_history
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OrderHistory"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Order Routes
      security:
      - bearer:
        - read
  /api/v1/admin/orders/{orderNo}/check:
    post:
      summary: "Ask the gateway about an order now, and deliver if it is paid"
      operationId: OrderActionRoutes_check
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Checked"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Order Action Routes
      security:
      - bearer:
        - support
  /api/v1/admin/orders/{orderNo}/job:
    get:
      summary: Read an order's latest run
      operationId: AdminJobRoutes_read
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Job Routes
      security:
      - bearer:
        - read
  /api/v1/admin/orders/{orderNo}/mark-paid:
    post:
      summary: "Record a payment that the gateway has not reported, and deliver"
      operationId: OrderActionRoutes_markPaid
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MarkPaid"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OrderView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Order Action Routes
      security:
      - bearer:
        - support
  /api/v1/admin/orders/{orderNo}/refund:
    post:
      summary: Refund a payment in full or in part; a full refund revokes
      operationId: RefundRoutes_refund
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      - name: Idempotency-Key
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewRefund"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OrderView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Refund Routes
      security:
      - bearer:
        - refund
  /api/v1/admin/orders/{orderNo}/refund-preview:
    get:
      summary: "Read the credits that a refund would take back, and the shortfall"
      operationId: SupportRoutes_refundPreview
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      - name: amount
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RefundPreview"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Support Routes
      security:
      - bearer:
        - refund
  /api/v1/admin/orders/{orderNo}/refunds/{refundId}:
    post:
      summary: "Settle a refund whose outcome is unknown, after looking at the gateway"
      operationId: RefundRoutes_settle
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      - name: refundId
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/RefundOutcome"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OrderView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Refund Routes
      security:
      - bearer:
        - refund
  /api/v1/admin/orders/{orderNo}/resend:
    post:
      summary: "Mail a paid order's code again, perhaps to a corrected address"
      operationId: OrderActionRoutes_resend
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Resend"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OrderView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Order Action Routes
      security:
      - bearer:
        - support
  /api/v1/admin/products:
    get:
      summary: List all products
      operationId: CatalogRoutes_all
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/ProductBody"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Catalog Routes
      security:
      - bearer:
        - catalog
  /api/v1/admin/products/{id}:
    put:
      summary: "Create or replace a product; with If-None-Match: *, only create"
      operationId: CatalogRoutes_put
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ProductBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProductBody"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Catalog Routes
      security:
      - bearer:
        - catalog
  /api/v1/admin/sales:
    put:
      summary: Stop or resume all sales; open orders can still be paid
      operationId: CatalogRoutes_switchSales
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Sales"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Sales"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Catalog Routes
      security:
      - bearer:
        - catalog
    get:
      summary: Read whether new orders are taken
      operationId: CatalogRoutes_sales
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Sales"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Catalog Routes
      security:
      - bearer:
        - catalog
  /api/v1/admin/search:
    post:
      summary: "Find orders, licenses and accounts by whatever a customer quotes"
      operationId: SupportRoutes_search
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Query"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Found"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Support Routes
      security:
      - bearer:
        - read
  /api/v1/admin/settings/{group}:
    put:
      summary: "Replace a group of settings, given by their names in the environment"
      operationId: SettingsRoutes_save
      parameters:
      - name: group
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties:
                type: string
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Shown"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Settings Routes
      security:
      - bearer:
        - manage
    get:
      summary: "Read a group of settings, epay or mail, without its secrets"
      operationId: SettingsRoutes_read
      parameters:
      - name: group
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Shown"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Settings Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/signing-keys:
    post:
      summary: "Replace the signing key with a new one, which it endorses"
      operationId: RotationRoutes_rotate
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Rotation"
        required: true
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Jwk"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Rotation Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/staff:
    get:
      summary: List the staff
      operationId: StaffRoutes_list
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/MemberView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Staff Routes
      security:
      - bearer:
        - manage
    post:
      summary: "Add a member, and get the link at which they choose a password"
      operationId: StaffRoutes_add
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MemberChange"
        required: true
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Invited"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Staff Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/staff/change:
    post:
      summary: "Change a member's role, or disable or enable them"
      operationId: StaffRoutes_change
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MemberChange"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MemberView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Staff Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/staff/reset:
    post:
      summary: "Remove a member's password and authenticator, and get a new link for\
        \ them"
      operationId: StaffRoutes_reset
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MemberChange"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Invited"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Staff Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/units:
    get:
      summary: List the units of credit and their rules
      operationId: AdminCreditRoutes_units
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/UnitBody"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Credit Routes
      security:
      - bearer:
        - catalog
  /api/v1/admin/units/{unit}:
    put:
      summary: "Set a unit's name, free credits, spending order and metering"
      operationId: AdminCreditRoutes_putUnit
      parameters:
      - name: unit
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/UnitBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UnitBody"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Admin Credit Routes
      security:
      - bearer:
        - catalog
  /api/v1/admin/webhooks:
    get:
      summary: List the webhook endpoints
      operationId: EndpointRoutes_list
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/EndpointView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Endpoint Routes
      security:
      - bearer:
        - manage
    post:
      summary: Add a webhook endpoint; only this reply has its secret
      operationId: EndpointRoutes_add
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EndpointBody"
        required: true
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EndpointView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Endpoint Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/webhooks/{id}:
    delete:
      summary: Remove an endpoint and its deliveries
      operationId: EndpointRoutes_remove
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Endpoint Routes
      security:
      - bearer:
        - manage
    put:
      summary: "Change an endpoint's URL or events, or turn it on or off"
      operationId: EndpointRoutes_change
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EndpointBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EndpointView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Endpoint Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/webhooks/{id}/deliveries:
    get:
      summary: "List an endpoint's deliveries and their attempts, 50 a page"
      operationId: DeliveryRoutes_list
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: page
        in: query
        schema:
          type: string
      - name: state
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Log"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Delivery Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/webhooks/{id}/deliveries/{deliveryId}/replay:
    post:
      summary: "Send a delivery again now, with the same id and body"
      operationId: DeliveryRoutes_replay
      parameters:
      - name: deliveryId
        in: path
        required: true
        schema:
          type: string
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Delivery Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/webhooks/{id}/failed/dismiss:
    post:
      summary: Take the given-up deliveries off the list of what needs attention
      operationId: DeliveryRoutes_dismissFailed
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Delivery Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/webhooks/{id}/failed/replay:
    post:
      summary: Send all given-up deliveries again
      operationId: DeliveryRoutes_replayFailed
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Delivery Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/webhooks/{id}/secret:
    post:
      summary: Make a new secret; the old one signs too for 24 hours
      operationId: EndpointRoutes_rotate
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EndpointView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Endpoint Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/webhooks/{id}/test:
    post:
      summary: Queue a test event
      operationId: DeliveryRoutes_test
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Delivery Routes
      security:
      - bearer:
        - manage
  /api/v1/admin/whitelist:
    get:
      summary: "List or search the accounts that spend nothing, 100 to a page"
      operationId: AccountRoutes_whitelist
      parameters:
      - name: page
        in: query
        schema:
          type: integer
          format: int32
      - name: query
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/AccountView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Routes
      security:
      - bearer:
        - read
    post:
      summary: Put an account on the whitelist
      operationId: AccountRoutes_exempt
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewExemption"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AccountView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Routes
      security:
      - bearer:
        - support
  /api/v1/admin/whitelist/{id}:
    delete:
      summary: Take an account off the whitelist
      operationId: AccountRoutes_endExemption
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: reason
        in: query
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Routes
      security:
      - bearer:
        - support
  /api/v1/apps/{app}/latchkey.properties:
    get:
      summary: Get the client configuration of an app that has a product
      operationId: TrustRoutes_configuration
      parameters:
      - name: app
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            text/plain;charset=UTF-8:
              schema:
                type: string
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Trust Routes
  /api/v1/apps/{app}/offers:
    get:
      summary: "List an app's licenses and plans, or a unit's packs, and the ways\
        \ to pay"
      operationId: OfferRoutes_offers
      parameters:
      - name: app
        in: path
        required: true
        schema:
          type: string
      - name: unit
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Offers"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Offer Routes
  /api/v1/jobs:
    get:
      summary: List the oldest 100 paid jobs that no worker has
      operationId: WorkerRoutes_waiting
      parameters:
      - name: productId
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/JobView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Worker Routes
      security:
      - bearer:
        - jobs
  /api/v1/jobs/claim:
    post:
      summary: Claim the oldest paid job and get its text; 204 when there is none
      operationId: WorkerRoutes_claimNext
      parameters:
      - name: productId
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Claimed"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Worker Routes
      security:
      - bearer:
        - jobs
  /api/v1/jobs/{id}/claim:
    post:
      summary: "Claim one job; of any number of claims, one wins"
      operationId: WorkerRoutes_claim
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Claimed"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Worker Routes
      security:
      - bearer:
        - jobs
  /api/v1/jobs/{id}/complete:
    post:
      summary: "Hand in the result, as text, in a body of up to 5 MB"
      operationId: WorkerRoutes_complete
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WorkReport"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Worker Routes
      security:
      - bearer:
        - jobs
  /api/v1/jobs/{id}/fail:
    post:
      summary: "Give a job up, for staff to run again or refund"
      operationId: WorkerRoutes_fail
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WorkReport"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Worker Routes
      security:
      - bearer:
        - jobs
  /api/v1/jobs/{id}/progress:
    post:
      summary: "Report progress, at least every 30 minutes"
      operationId: WorkerRoutes_progress
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WorkReport"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Worker Routes
      security:
      - bearer:
        - jobs
  /api/v1/keys:
    get:
      summary: "List the public keys, from the first to the one that signs now"
      operationId: TrustRoutes_keys
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JwkSet"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Trust Routes
  /api/v1/licenses/activate:
    post:
      summary: "Bind a device to a code, and get its license token"
      operationId: LicenseRoutes_activate
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LicenseRequestBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TokenReply"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - License Routes
  /api/v1/licenses/deactivate:
    post:
      summary: Free a device's seat; the token proves that it has none
      operationId: LicenseRoutes_deactivate
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LicenseRequestBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TokenReply"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - License Routes
  /api/v1/licenses/devices:
    post:
      summary: List the devices that use a code
      operationId: DeviceRoutes_list
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LicenseRequestBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SeatList"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Device Routes
  /api/v1/licenses/devices/free:
    post:
      summary: "Free another device's seat, up to 3 times in 30 days"
      operationId: DeviceRoutes_free
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FreeSeatBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SeatList"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Device Routes
  /api/v1/licenses/validate:
    post:
      summary: Get a fresh token for a bound device
      operationId: LicenseRoutes_validate
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LicenseRequestBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TokenReply"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - License Routes
  /api/v1/meters/{id}/check:
    post:
      summary: "Price a use, and ask whether its payer can afford it"
      operationId: MeterRoutes_check
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Usage"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Check"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Meter Routes
      security:
      - bearer:
        - credits
  /api/v1/meters/{id}/holds:
    post:
      summary: Hold the price of a use; commit or release it on the payer's wallet
      operationId: MeterRoutes_hold
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Usage"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receipt"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Meter Routes
      security:
      - bearer:
        - credits
  /api/v1/meters/{id}/spend:
    post:
      summary: Charge a use to its payer; 204 when it names no account and nobody
        pays
      operationId: MeterRoutes_spend
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Usage"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receipt"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Meter Routes
      security:
      - bearer:
        - credits
  /api/v1/orders:
    post:
      summary: Place an order; a repeat with the same Idempotency-Key gets the same
        one
      operationId: OrderRoutes_place
      parameters:
      - name: Idempotency-Key
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewOrder"
        required: true
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlacedOrder"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Order Routes
  /api/v1/orders/{orderNo}:
    get:
      summary: "Read an order, with its access token as the bearer token"
      operationId: OrderRoutes_read
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OrderState"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Order Routes
  /api/v1/orders/{orderNo}/job:
    get:
      summary: "Read a paid order's job and its result, with the order's access token"
      operationId: BuyerJobRoutes_read
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Buyer Job Routes
  /api/v1/orders/{orderNo}/payment:
    post:
      summary: "Pay an unpaid order another way, or renew its code; takes its access\
        \ token"
      operationId: OrderRoutes_changeWay
      parameters:
      - name: orderNo
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewWay"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlacedOrder"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Order Routes
  /api/v1/products:
    get:
      summary: List the products on sale
      operationId: CatalogRoutes_onSale
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/ProductBody"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Catalog Routes
  /api/v1/quotes:
    post:
      summary: Price work on a .txt or .docx of up to 5 MB
      operationId: QuoteRoutes_quote
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                productId:
                  type: string
                file:
                  type: string
                  format: binary
        required: true
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/QuoteView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Quote Routes
  /api/v1/quotes/{id}:
    get:
      summary: "Read a quote, and where its job stands"
      operationId: QuoteRoutes_read
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/QuoteView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Quote Routes
  /api/v1/quotes/{id}/whole:
    post:
      summary: "Make a new quote on the same text, references included"
      operationId: QuoteRoutes_whole
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/QuoteView"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Quote Routes
  /api/v1/sign-in:
    post:
      summary: Enter a one-time code; an anonymous bearer's account is merged in
      operationId: AccountSignInRoutes_enterCode
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CodeEntered"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SignedIn"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Sign In Routes
  /api/v1/sign-in/code:
    post:
      summary: Send a one-time code to an email address or a phone
      operationId: AccountSignInRoutes_sendCode
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Recipient"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CodeSent"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Sign In Routes
  /api/v1/sign-in/device:
    post:
      summary: Make an anonymous account; the token is the only way into it
      operationId: AccountSignInRoutes_register
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Registration"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SignedIn"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Sign In Routes
  /api/v1/sign-in/license:
    post:
      summary: Sign a bound device in for an hour; an anonymous bearer's account is
        merged in
      operationId: LicenseSignInRoutes_signIn
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LicenseRequestBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SignedIn"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - License Sign In Routes
  /api/v1/sign-out:
    post:
      summary: End the bearer token's session
      operationId: AccountSignInRoutes_signOut
      responses:
        "204":
          description: No Content
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Account Sign In Routes
  /api/v1/trials:
    post:
      summary: "Start this device's trial, or get a fresh token for it"
      operationId: TrialRoutes_start
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TrialRequestBody"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TokenReply"
        default:
          description: "Refused, with a stable code"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
      tags:
      - Trial Routes
  /api/verify-license:
    post:
      summary: "Compatibility: bind a device if a seat is free, and list the features"
      operationId: CompatLicenseRoutes_verify
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DeviceCall"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VerifiedLicense"
      tags:
      - Compat License Routes
  /pay/notify/{gateway}:
    post:
      summary: Take a gateway's notice from the body
      operationId: NoticeRoutes_post
      parameters:
      - name: gateway
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          '*/*':
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {}
      tags:
      - Notice Routes
    get:
      summary: Take a gateway's notice from the query
      operationId: NoticeRoutes_get
      parameters:
      - name: gateway
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema: {}
      tags:
      - Notice Routes
info:
  title: Latchkey
  version: 0.1.0
  description: Sell and license desktop software. Errors are RFC 9457 problem details
    with a stable code.
