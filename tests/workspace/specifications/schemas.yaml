openapi: 3.0.3
info: {title: Schemas, version: "2"}
security: [{key: []}]
paths:
  /v1/folders:
    post:
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Folder"}}}}
      responses:
        "201": {description: "", content: {application/json: {schema: {$ref: "#/components/schemas/Folder"}}}}
        "409": {description: The name is taken}
  /v1/folders/{uuid}:
    delete:
      responses: {"404": {description: ""}}
  /v1/folders/{name}:
    delete:
      responses: {"204": {description: ""}}
  /v1/payments:
    post:
      parameters: [{$ref: "common.yaml#/parameters/Trace"}]
      requestBody:
        content:
          application/json:
            schema:
              required: [amount, memo, means]
              properties:
                amount: {type: number, minimum: 0, exclusiveMinimum: true, maximum: 9.5}
                memo: {type: string, nullable: true, maxLength: 5000000}
                reference: {anyOf: [{type: string, pattern: "^[0-9a-f]{12}$"}, {type: "null"}]}
                payer: {$ref: "#/components/schemas/Payer"}
                means:
                  oneOf: [{$ref: "#/components/schemas/Card"}, {type: object}]
                  discriminator: {propertyName: kind, mapping: {card: "#/components/schemas/Card"}}
      responses:
        default: {description: "", content: {text/csv: {example: "id,state\n1,paid"}}}
  /v1/sessions:
    post:
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {required: [username], properties: {username: {type: string}, remember: {type: boolean}}}
      responses: {"303": {description: ""}, "400": {description: ""}}
  /v1/scans:
    post:
      requestBody:
        content:
          multipart/form-data:
            schema:
              properties:
                copies: {type: integer, minimum: "2", maximum: 9.0, example: 3.0}
                paper: {properties: {width: {type: integer}}}
      responses: {"2XX": {description: ""}}
  /v1/reports: {$ref: "https://example.org/reports.yaml"}
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: X-Key}
  schemas:
    Folder:
      required: [name]
      properties:
        uuid: {type: string, format: uuid, readOnly: true}
        kind: {type: string, enum: [folder], readOnly: true}
        name: {type: string, default: Inbox}
        parent: {$ref: "#/components/schemas/Folder"}
        children: {type: array, readOnly: true, items: {$ref: "#/components/schemas/Folder"}}
    Card:
      required: [kind, number]
      properties: {kind: {type: string}, number: {type: string, minLength: 16, maxLength: 16}}
