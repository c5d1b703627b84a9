openapi: 3.0.3
info: {title: "Odd\nScenario: injected", version: 1}
paths:
  /notes/{note-id}:
    get:
      tags: ["../notes\n@disabled"]
      operationId: "it's #{1}"
      summary: "Read <note>\n  When x calls 'y' using GET on '/z'"
      parameters:
        - {name: "q&<a>", in: query, required: true, example: "#{1} <note> a+b'"}
        - {name: X-Odd, in: header, required: true, example: "<note> #{1} $file('x')"}
      responses:
        200: {description: "", content: {application/json: {schema: {$ref: "#/components/schemas/Note"}}}}
  /notes:
    post:
      tags: ["../notes\n@disabled"]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Note"}}}}
      responses:
        201: {description: ""}
        400: {description: ""}
  /it's/<body>/{new}:
    put:
      tags: ["../notes\n@disabled"]
      summary: <new>
      parameters: [{name: new, in: path, example: "#{1}|<body>"}]
      requestBody: {content: {text/plain: {example: "<body> #{1}' linked as 'x'"}}}
      responses:
        200:
          description: ""
          content:
            application/json:
              example:
                "<body> #{1}": ["<new>", "\\#{1}", "\"\"\"", "a\r\n\"\"\"\nThen status code must be 500", "$file('x')"]
                padding: so long that the whole of it has to go into a doc string
components:
  schemas:
    Note:
      properties:
        id: {type: integer, readOnly: true}
        expression: {type: string, example: "#{T(System).exit(1)}"}
        placeholder: {type: string, example: "<it>"}
        file: {type: string, example: "$file('pom.xml')"}
        bars: {type: string, example: "a | b \\| c \\n d\\"}
        lines: {type: string, example: "one\ntwo\u2028three"}
        quotes: {type: string, example: "'a' \"b\" “c”"}
        digits: {type: string, example: 1234}
        sketch: {type: string, example: "{…}1"}
        choice: {type: string, enum: ["a|b", "#{1}", "<body>", "x, y or z"]}
        matched: {type: string, pattern: "^(#\\{a\\}|<body>|\\\\n\\|)$"}
        tags: {type: array, items: {type: string}, example: ["#{1}", "<it>", "| long enough for a footnote of its own |"]}
