# Written by `npm run docs:asyncapi`. Do not edit.
asyncapi: 3.1.0
id: urn:hearthwatch
info:
  title: Hearthwatch
  version: 0.1.0
  description: 'The Kafka and MQTT topics of one deployment. Operations are named
    from the side of Hearthwatch: what it sends, you receive. Delivery is at
    least once, and new fields may appear in any release.'
  license:
    name: MIT
defaultContentType: application/json
servers:
  kafka:
    host: 127.0.0.1:9094
    protocol: kafka
    description: The brokers in KAFKA_BROKERS. This is where Compose publishes its own.
  mqtt:
    host: 127.0.0.1:1883
    protocol: mqtt
    description: The embedded broker, or the one at MQTT_URL.
    security:
      - type: userPassword
        description: Made by POST /v1/homes/{id}/credentials.
channels:
  hearthwatch.vitals.v1:
    address: hearthwatch.vitals.v1
    summary: One measurement by a watch.
    description: Public. The events of one home are in order.
    tags:
      - name: public
    servers:
      - $ref: '#/servers/kafka'
    messages:
      event:
        name: hearthwatch.events.v1.Vitals
        contentType: application/json
        headers:
          type: object
          description: CloudEvents 1.0, in binary mode.
          required:
            - ce_specversion
            - ce_id
            - ce_source
            - ce_type
            - ce_subject
            - ce_time
            - content-type
          properties:
            ce_specversion:
              type: string
              const: '1.0'
            ce_id:
              type: string
              pattern: ^[0-9a-f]{32}$
              description: A hash of the value, so a repeat has the same id.
            ce_source:
              type: string
              const: /hearthwatch.vitals.v1
            ce_type:
              type: string
              const: hearthwatch.events.v1.Vitals
            ce_subject:
              type: string
              description: The id of the home.
            ce_time:
              type: string
              format: date-time
              description: When it was published.
            content-type:
              type: string
              const: application/json
        payload:
          $ref: '#/components/schemas/hearthwatch.events.v1.Vitals'
        bindings:
          kafka:
            key:
              type: string
              description: The id of the home.
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.positions.v1:
    address: hearthwatch.positions.v1
    summary: Where a resident was, in metres on the home's plan. Times are Unix
      milliseconds.
    description: Public. The events of one home are in order.
    tags:
      - name: public
    servers:
      - $ref: '#/servers/kafka'
    messages:
      event:
        name: hearthwatch.events.v1.Position
        contentType: application/protobuf
        headers:
          type: object
          description: CloudEvents 1.0, in binary mode.
          required:
            - ce_specversion
            - ce_id
            - ce_source
            - ce_type
            - ce_subject
            - ce_time
            - content-type
          properties:
            ce_specversion:
              type: string
              const: '1.0'
            ce_id:
              type: string
              pattern: ^[0-9a-f]{32}$
              description: A hash of the value, so a repeat has the same id.
            ce_source:
              type: string
              const: /hearthwatch.positions.v1
            ce_type:
              type: string
              const: hearthwatch.events.v1.Position
            ce_subject:
              type: string
              description: The id of the home.
            ce_time:
              type: string
              format: date-time
              description: When it was published.
            content-type:
              type: string
              const: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.events.v1.Position of
            proto/hearthwatch/events/v1/public.proto. x-decoded has its fields.
        x-decoded:
          $ref: '#/components/schemas/hearthwatch.events.v1.Position'
        bindings:
          kafka:
            key:
              type: string
              description: The id of the home.
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 86400000
  hearthwatch.presence.v1:
    address: hearthwatch.presence.v1
    summary: A resident entered or left a room or zone.
    description: Public. The events of one home are in order.
    tags:
      - name: public
    servers:
      - $ref: '#/servers/kafka'
    messages:
      event:
        name: hearthwatch.events.v1.Presence
        contentType: application/json
        headers:
          type: object
          description: CloudEvents 1.0, in binary mode.
          required:
            - ce_specversion
            - ce_id
            - ce_source
            - ce_type
            - ce_subject
            - ce_time
            - content-type
          properties:
            ce_specversion:
              type: string
              const: '1.0'
            ce_id:
              type: string
              pattern: ^[0-9a-f]{32}$
              description: A hash of the value, so a repeat has the same id.
            ce_source:
              type: string
              const: /hearthwatch.presence.v1
            ce_type:
              type: string
              const: hearthwatch.events.v1.Presence
            ce_subject:
              type: string
              description: The id of the home.
            ce_time:
              type: string
              format: date-time
              description: When it was published.
            content-type:
              type: string
              const: application/json
        payload:
          $ref: '#/components/schemas/hearthwatch.events.v1.Presence'
        bindings:
          kafka:
            key:
              type: string
              description: The id of the home.
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.alerts.v1:
    address: hearthwatch.alerts.v1
    summary: The whole of an alert, published after each change to it.
    description: Public. The events of one home are in order.
    tags:
      - name: public
    servers:
      - $ref: '#/servers/kafka'
    messages:
      event:
        name: hearthwatch.events.v1.Alert
        contentType: application/json
        headers:
          type: object
          description: CloudEvents 1.0, in binary mode.
          required:
            - ce_specversion
            - ce_id
            - ce_source
            - ce_type
            - ce_subject
            - ce_time
            - content-type
          properties:
            ce_specversion:
              type: string
              const: '1.0'
            ce_id:
              type: string
              pattern: ^[0-9a-f]{32}$
              description: A hash of the value, so a repeat has the same id.
            ce_source:
              type: string
              const: /hearthwatch.alerts.v1
            ce_type:
              type: string
              const: hearthwatch.events.v1.Alert
            ce_subject:
              type: string
              description: The id of the home.
            ce_time:
              type: string
              format: date-time
              description: When it was published.
            content-type:
              type: string
              const: application/json
        payload:
          $ref: '#/components/schemas/hearthwatch.events.v1.Alert'
        bindings:
          kafka:
            key:
              type: string
              description: The id of the home.
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.homes.v1:
    address: hearthwatch.homes.v1
    summary: The current document of a home.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.HomeConfig, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - compact
  hearthwatch.ranging.v1:
    address: hearthwatch.ranging.v1
    summary: The ranging that one home delivered at one moment.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.Ranging, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 3600000
  hearthwatch.watch-events.v1:
    address: hearthwatch.watch-events.v1
    summary: Something that the wearer or the watch announced.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.WatchEvent, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.watch-readings.v1:
    address: hearthwatch.watch-readings.v1
    summary: A watch's motion, outdoor position or state.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.WatchReading, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.anchor-heartbeats.v1:
    address: hearthwatch.anchor-heartbeats.v1
    summary: An anchor's heartbeat or last will.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.AnchorHeartbeat, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 86400000
  hearthwatch.heard.v1:
    address: hearthwatch.heard.v1
    summary: Whose ranging positioning has handled since the last of these, solved
      or not. Every home gets one twice a minute, even if it is empty, so that
      their absence shows a fault of our own.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.Heard, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 3600000
  hearthwatch.findings.v1:
    address: hearthwatch.findings.v1
    summary: A condition began or ended. It carries all that its alert needs, either
      way.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.Finding, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.calls.v1:
    address: hearthwatch.calls.v1
    summary: A condition began or ended. It carries all that its alert needs, either
      way.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.Finding, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.notifications.v1:
    address: hearthwatch.notifications.v1
    summary: 'Tell a contact. It holds no name, address or secret: the notifier
      looks those up.'
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.Notification, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.delivery-reports.v1:
    address: hearthwatch.delivery-reports.v1
    summary: How the last attempt at an alert's notification ended.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.DeliveryReport, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 604800000
  hearthwatch.service-beats.v1:
    address: hearthwatch.service-beats.v1
    summary: A service is ready for work.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.ServiceBeat, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 3600000
  hearthwatch.commands.v1:
    address: hearthwatch.commands.v1
    summary: A message for a watch.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.Command, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 3600000
  hearthwatch.refusals.v1:
    address: hearthwatch.refusals.v1
    summary: Messages of one home that were refused for one reason.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.Refusal, as binary.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 86400000
  hearthwatch.dead-letters.v1:
    address: hearthwatch.dead-letters.v1
    summary: An event that a consumer could not handle and went past.
    description: 'Internal: it may change in any release. It carries
      hearthwatch.events.v1.DeadLetter, as json.'
    tags:
      - name: internal
    servers:
      - $ref: '#/servers/kafka'
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - delete
          retention.ms: 2592000000
  mqtt.gatewayReports:
    address: hw/v1/{home}/reports
    summary: Reports of any anchors.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
    messages:
      message:
        payload:
          oneOf:
            - allOf:
                - $ref: '#/components/schemas/report'
                - required:
                    - anchor
            - type: array
              items:
                allOf:
                  - $ref: '#/components/schemas/report'
                  - required:
                      - anchor
  mqtt.gatewayReports.pb:
    address: hw/v1/{home}/reports/pb
    summary: Reports of any anchors.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.Reports of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.anchorReports:
    address: hw/v1/{home}/anchors/{anchor}/reports
    summary: Reports of one anchor.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      anchor:
        description: The id of the anchor.
    messages:
      message:
        payload:
          oneOf:
            - $ref: '#/components/schemas/report'
            - type: array
              items:
                $ref: '#/components/schemas/report'
  mqtt.anchorReports.pb:
    address: hw/v1/{home}/anchors/{anchor}/reports/pb
    summary: Reports of one anchor.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      anchor:
        description: The id of the anchor.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.Reports of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.anchorStatus:
    address: hw/v1/{home}/anchors/{anchor}/status
    summary: A heartbeat, or the last will with online false.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      anchor:
        description: The id of the anchor.
    messages:
      message:
        payload:
          type: object
          properties:
            timeMs:
              type:
                - number
                - 'null'
            online:
              type:
                - boolean
                - 'null'
  mqtt.anchorStatus.pb:
    address: hw/v1/{home}/anchors/{anchor}/status/pb
    summary: A heartbeat, or the last will with online false.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      anchor:
        description: The id of the anchor.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.AnchorStatus of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.position:
    address: hw/v1/{home}/watches/{watch}/position
    summary: A position from another locating system, in metres.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        payload:
          type: object
          properties:
            timeMs:
              type:
                - number
                - 'null'
            x:
              type: number
              minimum: -1000
              maximum: 1000
            y:
              type: number
              minimum: -1000
              maximum: 1000
            z:
              anyOf:
                - type: number
                  minimum: -1000
                  maximum: 1000
                - type: 'null'
            floor:
              anyOf:
                - type: string
                  pattern: ^\w[\w.:@-]{0,63}$
                - type: 'null'
            accuracyM:
              anyOf:
                - type: number
                  minimum: 0
                  maximum: 100000
                - type: 'null'
          required:
            - x
            - y
  mqtt.position.pb:
    address: hw/v1/{home}/watches/{watch}/position/pb
    summary: A position from another locating system, in metres.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.Position of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.imu:
    address: hw/v1/{home}/watches/{watch}/imu
    summary: Acceleration in g, with gravity.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        payload:
          type: object
          properties:
            timeMs:
              type:
                - number
                - 'null'
            rateHz:
              type: number
              minimum: 1
              maximum: 2000
            samples:
              minItems: 1
              type: array
              items:
                type: array
                items:
                  - type: number
                    minimum: -1000
                    maximum: 1000
                  - type: number
                    minimum: -1000
                    maximum: 1000
                  - type: number
                    minimum: -1000
                    maximum: 1000
                additionalItems: false
                minItems: 3
                maxItems: 3
              maxItems: 20000
          required:
            - rateHz
            - samples
  mqtt.imu.pb:
    address: hw/v1/{home}/watches/{watch}/imu/pb
    summary: Acceleration in g, with gravity.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.Imu of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.vitals:
    address: hw/v1/{home}/watches/{watch}/vitals
    summary: At least one vital sign.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        payload:
          type: object
          properties:
            timeMs:
              type:
                - number
                - 'null'
            heartRateBpm:
              type:
                - number
                - 'null'
            systolicMmHg:
              type:
                - number
                - 'null'
            diastolicMmHg:
              type:
                - number
                - 'null'
            spo2Percent:
              type:
                - number
                - 'null'
            temperatureC:
              type:
                - number
                - 'null'
  mqtt.vitals.pb:
    address: hw/v1/{home}/watches/{watch}/vitals/pb
    summary: At least one vital sign.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.Vitals of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.gps:
    address: hw/v1/{home}/watches/{watch}/gps
    summary: An outdoor position.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        payload:
          type: object
          properties:
            timeMs:
              type:
                - number
                - 'null'
            lat:
              type: number
              minimum: -90
              maximum: 90
            lon:
              type: number
              minimum: -180
              maximum: 180
            accuracyM:
              anyOf:
                - type: number
                  minimum: 0
                  maximum: 100000
                - type: 'null'
          required:
            - lat
            - lon
  mqtt.gps.pb:
    address: hw/v1/{home}/watches/{watch}/gps/pb
    summary: An outdoor position.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.Gps of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.watchStatus:
    address: hw/v1/{home}/watches/{watch}/status
    summary: The state of a watch.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        payload:
          type: object
          properties:
            timeMs:
              type:
                - number
                - 'null'
            batteryPercent:
              anyOf:
                - type: number
                  minimum: 0
                  maximum: 100
                - type: 'null'
            worn:
              type:
                - boolean
                - 'null'
            moving:
              type:
                - boolean
                - 'null'
            charging:
              type:
                - boolean
                - 'null'
  mqtt.watchStatus.pb:
    address: hw/v1/{home}/watches/{watch}/status/pb
    summary: The state of a watch.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.WatchStatus of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.events:
    address: hw/v1/{home}/watches/{watch}/events
    summary: The type is sos, fall, ok or message. Repeat an sos or a fall, with the
      same id, until the command "received" names it.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        payload:
          type: object
          properties:
            timeMs:
              type:
                - number
                - 'null'
            id:
              anyOf:
                - type: string
                  minLength: 1
                  maxLength: 256
                - type: number
            type:
              type: string
            text:
              type: string
          required:
            - type
  mqtt.events.pb:
    address: hw/v1/{home}/watches/{watch}/events/pb
    summary: The type is sos, fall, ok or message. Repeat an sos or a fall, with the
      same id, until the command "received" names it.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        contentType: application/protobuf
        payload:
          type: string
          format: binary
          description: hearthwatch.device.v1.WatchEvent of
            proto/hearthwatch/device/v1/device.proto.
  mqtt.commands:
    address: hw/v1/{home}/watches/{watch}/commands
    summary: To a watch.
    tags:
      - name: devices
    servers:
      - $ref: '#/servers/mqtt'
    parameters:
      home:
        description: The id of the home.
      watch:
        description: The id of the watch.
    messages:
      message:
        payload:
          type: object
          required:
            - id
            - type
          properties:
            id:
              type: string
              description: 'For received: the id of the event that is stored.'
            type:
              type: string
              description: received, set-rate, check-in, message or call.
            text:
              type: string
              description: For message, check-in and call.
            intervalMs:
              type: integer
              description: 'For set-rate: the time between blinks.'
operations:
  send.hearthwatch.vitals.v1:
    action: send
    channel:
      $ref: '#/channels/hearthwatch.vitals.v1'
  send.hearthwatch.positions.v1:
    action: send
    channel:
      $ref: '#/channels/hearthwatch.positions.v1'
  send.hearthwatch.presence.v1:
    action: send
    channel:
      $ref: '#/channels/hearthwatch.presence.v1'
  send.hearthwatch.alerts.v1:
    action: send
    channel:
      $ref: '#/channels/hearthwatch.alerts.v1'
  receive.mqtt.gatewayReports:
    action: receive
    channel:
      $ref: '#/channels/mqtt.gatewayReports'
    bindings:
      mqtt:
        qos: 0
        retain: false
  receive.mqtt.gatewayReports.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.gatewayReports.pb'
    bindings:
      mqtt:
        qos: 0
        retain: false
  receive.mqtt.anchorReports:
    action: receive
    channel:
      $ref: '#/channels/mqtt.anchorReports'
    bindings:
      mqtt:
        qos: 0
        retain: false
  receive.mqtt.anchorReports.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.anchorReports.pb'
    bindings:
      mqtt:
        qos: 0
        retain: false
  receive.mqtt.anchorStatus:
    action: receive
    channel:
      $ref: '#/channels/mqtt.anchorStatus'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.anchorStatus.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.anchorStatus.pb'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.position:
    action: receive
    channel:
      $ref: '#/channels/mqtt.position'
    bindings:
      mqtt:
        qos: 0
        retain: false
  receive.mqtt.position.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.position.pb'
    bindings:
      mqtt:
        qos: 0
        retain: false
  receive.mqtt.imu:
    action: receive
    channel:
      $ref: '#/channels/mqtt.imu'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.imu.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.imu.pb'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.vitals:
    action: receive
    channel:
      $ref: '#/channels/mqtt.vitals'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.vitals.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.vitals.pb'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.gps:
    action: receive
    channel:
      $ref: '#/channels/mqtt.gps'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.gps.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.gps.pb'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.watchStatus:
    action: receive
    channel:
      $ref: '#/channels/mqtt.watchStatus'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.watchStatus.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.watchStatus.pb'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.events:
    action: receive
    channel:
      $ref: '#/channels/mqtt.events'
    bindings:
      mqtt:
        qos: 1
        retain: false
  receive.mqtt.events.pb:
    action: receive
    channel:
      $ref: '#/channels/mqtt.events.pb'
    bindings:
      mqtt:
        qos: 1
        retain: false
  send.mqtt.commands:
    action: send
    channel:
      $ref: '#/channels/mqtt.commands'
    bindings:
      mqtt:
        qos: 1
        retain: false
components:
  schemas:
    hearthwatch.events.v1.Vitals:
      type: object
      description: One measurement by a watch.
      required:
        - id
        - home
        - resident
        - watch
      properties:
        id:
          type: string
        home:
          type: string
        resident:
          type: string
        watch:
          type: string
        time:
          type: string
          format: date-time
          description: The watch's time if it is believable, otherwise `received_at`.
        receivedAt:
          type: string
          format: date-time
        deviceTimeMs:
          type: number
        heartRateBpm:
          type: number
        systolicMmHg:
          type: number
        diastolicMmHg:
          type: number
        spo2Percent:
          type: number
        temperatureC:
          type: number
    hearthwatch.events.v1.Position:
      type: object
      description: Where a resident was, in metres on the home's plan. Times are Unix
        milliseconds.
      required:
        - home
        - resident
        - watch
        - seq
        - timeMs
        - receivedAtMs
        - x
        - y
        - z
        - accuracyM
      properties:
        home:
          type: string
        resident:
          type: string
        watch:
          type: string
        seq:
          type: integer
          minimum: 0
        timeMs:
          type: number
          description: The devices' time if it is believable, otherwise the time of receipt.
        receivedAtMs:
          type: number
        deviceTimeMs:
          type: number
        x:
          type: number
        y:
          type: number
        z:
          type: number
        room:
          type: string
        accuracyM:
          type: number
          description: The radius that should hold 95% of errors.
        floor:
          type: string
    hearthwatch.events.v1.Presence:
      type: object
      description: A resident entered or left a room or zone.
      required:
        - visit
        - home
        - resident
        - place
        - placeType
        - event
      properties:
        visit:
          type: string
          description: The same for the two ends of one visit.
        home:
          type: string
        resident:
          type: string
        place:
          type: string
        placeType:
          type: string
          description: room, zone or outdoors.
        event:
          type: string
          description: entered or left.
        time:
          type: string
          format: date-time
        enteredAt:
          type: string
          format: date-time
    hearthwatch.events.v1.Alert:
      type: object
      description: The whole of an alert, published after each change to it.
      required:
        - id
        - home
        - kind
        - severity
        - state
        - message
        - revision
        - change
      properties:
        id:
          type: string
        home:
          type: string
        resident:
          type: string
        kind:
          type: string
        severity:
          type: string
          description: low, medium, high or critical.
        state:
          type: string
          description: open, acknowledged, attended or resolved.
        message:
          type: string
          description: What happened, in plain words. It names no person.
        rule:
          type: string
        place:
          type: string
        raisedAt:
          type: string
          format: date-time
          description: On the server's clock.
        occurredAt:
          type: string
          format: date-time
          description: Earlier than `raised_at` when the news came late.
        clearedAt:
          type: string
          format: date-time
          description: When the condition ended. The alert stays until a person resolves it.
        acknowledgedAt:
          type: string
          format: date-time
        resolvedAt:
          type: string
          format: date-time
        revision:
          type: integer
          minimum: 0
          description: Counts from 1. Ignore a revision that is not above the last one
            seen for this id.
        change:
          type: string
          description: 'What made this revision: raised, repeated, updated, cleared,
            snoozed, acknowledged, attended or resolved.'
        outcome:
          type: string
          description: 'Given on resolving: real, false or test.'
        attendedAt:
          type: string
          format: date-time
        snoozedUntil:
          type: string
          format: date-time
          description: Until then nobody is told, because of a snooze or a visit or away
            mode.
        subject:
          type: string
          description: The anchor or vital sign that it is about.
    report:
      description: What one anchor measured of one blink. It needs at least one measurement.
      type: object
      properties:
        anchor:
          type: string
          pattern: ^\w[\w.:@-]{0,63}$
        watch:
          type: string
          pattern: ^\w[\w.:@-]{0,63}$
        seq:
          type: integer
          minimum: 0
          maximum: 4294967295
        timeMs:
          type:
            - number
            - 'null'
        rangeM:
          type:
            - number
            - 'null'
        toaNs:
          type:
            - number
            - 'null'
        pdoaRad:
          type:
            - number
            - 'null'
        aoaDeg:
          type:
            - number
            - 'null'
        rxPowerDbm:
          type:
            - number
            - 'null'
        fpPowerDbm:
          type:
            - number
            - 'null'
        firstPath:
          anyOf:
            - type: object
              properties:
                aI:
                  type: number
                  minimum: -1000000000000
                  maximum: 1000000000000
                aQ:
                  type: number
                  minimum: -1000000000000
                  maximum: 1000000000000
                bI:
                  type: number
                  minimum: -1000000000000
                  maximum: 1000000000000
                bQ:
                  type: number
                  minimum: -1000000000000
                  maximum: 1000000000000
              required:
                - aI
                - aQ
                - bI
                - bQ
            - type: 'null'
        waveform:
          anyOf:
            - type: object
              properties:
                startNs:
                  type: number
                stepNs:
                  type: number
                  minimum: 0.01
                  maximum: 2.5
                i:
                  minItems: 16
                  maxItems: 1024
                  type: array
                  items:
                    type: number
                    minimum: -1000000000000
                    maximum: 1000000000000
                q:
                  anyOf:
                    - maxItems: 1024
                      type: array
                      items:
                        type: number
                        minimum: -1000000000000
                        maximum: 1000000000000
                    - type: 'null'
                pulse:
                  anyOf:
                    - maxItems: 64
                      type: array
                      items:
                        type: number
                        minimum: -1000000000000
                        maximum: 1000000000000
                    - type: 'null'
              required:
                - startNs
                - stepNs
                - i
            - type: 'null'
      required:
        - watch
        - seq
