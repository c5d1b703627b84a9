# `allotments.feature` is what this file drafts.
openapi: 3.1.0
info: {title: Allotments, version: "1.0"}
servers:
  - url: https://{region}.example.org/{stage}
    variables: {region: {default: north}, stage: {default: api}}
paths:
  /plots:
    get:
      tags: [allotments]
      operationId: listPlots
      summary: List the plots
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Plot"}}
                  total: {type: integer}
    post:
      tags: [allotments]
      operationId: rentPlot
      summary: Rent a plot
      requestBody: {$ref: "#/components/requestBodies/Plot"}
      responses:
        "201":
          description: Rented
          headers: {Location: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Plot"}}}
        "422": {description: Invalid}
  /plots/{plotId}:
    parameters: [{name: plotId, in: path, required: true, schema: {type: integer}}]
    get:
      tags: [allotments]
      operationId: getPlot
      summary: Read a plot
      responses: &plot
        "200": {description: The plot, content: {application/json: {schema: {$ref: "#/components/schemas/Plot"}}}}
        "404": {description: No such plot}
    put:
      tags: [allotments]
      operationId: changePlot
      summary: Change a plot
      requestBody: {$ref: "#/components/requestBodies/Plot"}
      responses:
        <<: *plot
        "422": {description: Invalid}
    patch:
      tags: [allotments]
      operationId: patchPlot
      summary: Patch a plot
      requestBody: {content: {application/json-patch+json: {schema: {type: array}}}}
      responses: *plot
    delete:
      tags: [allotments]
      operationId: giveUpPlot
      summary: Give a plot up
      responses: {"204": {description: Gone}}
  /plots/{plotId}/crops:
    get:
      tags: [allotments]
      operationId: listCrops
      summary: List a plot's crops
      responses:
        "200":
          description: The crops
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Crop"}}}}
    post:
      tags: [allotments]
      operationId: sow
      summary: Sow a crop
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/WrappedCrop"}}}}
      responses:
        "201": {description: Sown, content: {application/json: {schema: {$ref: "#/components/schemas/WrappedCrop"}}}}
  /plots/{plotId}/crops/{slug}:
    get:
      tags: [allotments]
      operationId: getCrop
      summary: Read a crop
      responses:
        "200": {description: The crop, content: {application/json: {schema: {$ref: "#/components/schemas/WrappedCrop"}}}}
  /plots/{plotId}/photo:
    post:
      tags: [allotments]
      operationId: addPhoto
      summary: Add a photo
      requestBody:
        content:
          multipart/form-data:
            schema:
              required: [caption]
              properties: {photo: {type: string, format: binary}, caption: {type: string, maxLength: 40}}
      responses: {"204": {description: Added}}
  /forecasts/{day}:
    get:
      tags: [allotments]
      operationId: forecast
      summary: Ask for the weather
      parameters:
        - {name: day, in: path, required: true, schema: {type: string, format: date}}
        - {name: units, in: query, required: true, schema: {enum: [metric, imperial]}}
        - {name: X-Station, in: header, required: true, example: north-1}
      responses:
        "200": {description: The weather, content: {application/json: {example: {sky: "clear <day> #{1 + 1}", rain: 0.5}}}}
components:
  requestBodies:
    Plot: {content: {application/json: {schema: {$ref: "#/components/schemas/Plot"}}}}
  schemas:
    Stored:
      properties:
        id: {type: integer, readOnly: true}
    Plot:
      allOf:
        - $ref: "#/components/schemas/Stored"
        - required: [code, email, area, soil]
          properties:
            code: {type: string, pattern: "^[A-Z]-[0-9]{2}$", examples: [B-12]}
            email: {type: string, format: email, maxLength: 60}
            area: {type: integer, exclusiveMinimum: 9, maximum: 500}
            soil: {type: [string, "null"], enum: [CLAY, LOAM, SAND, null]}
            gatePassword: {type: string, writeOnly: true, minLength: 8}
            rentedAt: {type: string, format: date-time, readOnly: true}
    Crop:
      allOf: [{$ref: "#/components/schemas/Stored"}]
      required: [name]
      properties:
        slug: {type: string, readOnly: true}
        name: {type: string, minLength: 2, examples: [Leeks, Beans, Kale]}
    WrappedCrop:
      required: [crop]
      properties:
        crop: {$ref: "#/components/schemas/Crop"}
