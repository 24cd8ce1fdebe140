openapi: 3.1.0
info:
  title: dc2marc
  summary: Dublin Core to MARC
  description: >-
    The routes, parameters, headers and members that are described here are public, and will not
    break. Answers may gain members, and the wording of messages may change.
    All else is private to the workbench, and may change with any version: the page at /,
    and every route under /workbench/.
    The routes that convert, explain and check refuse a parameter that they do not know.
  version: that of the package
  license: {name: MIT, identifier: MIT}
servers:
  - url: .

paths:
  /api/convert:
    parameters:
      - $ref: "#/components/parameters/to"
      - $ref: "#/components/parameters/charset"
      - $ref: "#/components/parameters/crosswalk"
      - $ref: "#/components/parameters/set"
      - $ref: "#/components/parameters/fallback"
      - $ref: "#/components/parameters/encoding"
    get:
      operationId: convertAddress
      summary: Fetch a document and convert it
      parameters: &fetched
        - $ref: "#/components/parameters/url"
      responses: &records
        "200": {$ref: "#/components/responses/Records"}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: convertDocument
      summary: Convert the document in the body
      parameters: &uploaded
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/address"
      requestBody: {$ref: "#/components/requestBodies/Document"}
      responses: *records

  /api/explain:
    parameters:
      - $ref: "#/components/parameters/crosswalk"
      - $ref: "#/components/parameters/set"
      - $ref: "#/components/parameters/fallback"
      - $ref: "#/components/parameters/encoding"
    get:
      operationId: explainAddress
      summary: Fetch a document, and tell what becomes of each statement
      parameters: *fetched
      responses: &explanation
        "200":
          description: One result for each description in the document, with or without a record
          content:
            application/json:
              schema:
                type: object
                required: [results]
                properties:
                  results: {type: array, items: {$ref: "#/components/schemas/Result"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: explainDocument
      summary: Tell what becomes of each statement of the document in the body
      parameters: *uploaded
      requestBody: {$ref: "#/components/requestBodies/Document"}
      responses: *explanation

  /api/check:
    post:
      operationId: check
      summary: Check the MARC file in the body
      parameters:
        - $ref: "#/components/parameters/encoding"
        - name: dialect
          in: query
          description: Take the records as this dialect, where detection is not wanted
          schema: {enum: [marc21, unimarc, blcmp]}
      requestBody:
        required: true
        description: ISO 2709, MARCXML, MARC-in-JSON or MarcEdit text, told apart by content
        content: {"*/*": {}}
      responses:
        "200":
          description: The file was read, with or without errors
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Check"}
        default: {$ref: "#/components/responses/Problem"}

  /api/crosswalks:
    get:
      operationId: listCrosswalks
      summary: List the installed crosswalks
      responses:
        "200":
          description: Each with its settings and their defaults
          content:
            application/json:
              schema:
                type: object
                required: [crosswalks]
                properties:
                  crosswalks:
                    type: array
                    items:
                      type: object
                      required: [name, description, settings]
                      properties:
                        name: {type: string}
                        description: {type: string}
                        settings: {type: object, additionalProperties: {type: string}}
        default: {$ref: "#/components/responses/Problem"}

  /api/health:
    get:
      operationId: health
      summary: Tell whether the server answers
      responses:
        "200":
          description: It does
          content:
            application/json:
              schema:
                type: object
                required: [status, version]
                properties:
                  status: {const: ok}
                  version: {type: string}
        default: {$ref: "#/components/responses/Problem"}

  /oai/{name}:
    parameters:
      - name: name
        in: path
        required: true
        description: The name of a collection's file, without .collection
        schema: {type: string}
    get:
      operationId: askFeed
      summary: Ask a collection's feed, with the arguments of OAI-PMH 2.0 in the query
      responses: &feed
        "200":
          description: A response of OAI-PMH 2.0, which may name one of that protocol's errors
          content: {text/xml: {}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: askFeedByForm
      summary: Ask a collection's feed, with the arguments of OAI-PMH 2.0 in the body
      requestBody:
        content: {application/x-www-form-urlencoded: {}}
      responses: *feed

  /openapi.json:
    get:
      operationId: describe
      summary: Get this description
      responses:
        "200":
          description: OpenAPI 3.1
          content: {application/json: {}}
        default: {$ref: "#/components/responses/Problem"}

components:
  parameters:
    url:
      name: url
      in: query
      required: true
      description: An http or https address on a public host, or on one that the operator allows
      schema: {type: string, format: uri}
    name:
      name: name
      in: query
      description: The document's file name, for messages
      schema: {type: string}
    address:
      name: address
      in: query
      description: Where the document is published. It is not fetched.
      schema: {type: string, format: uri}
    to:
      name: to
      in: query
      description: The form of the records
      schema: {enum: [mrc, xml, json, jsonl, mrk, text], default: mrc}
    charset:
      name: charset
      in: query
      description: Of the records. Only mrc and mrk can hold marc-8.
      schema: {enum: [utf-8, marc-8], default: utf-8}
    crosswalk:
      name: crosswalk
      in: query
      description: A name from /api/crosswalks
      schema: {type: string, default: lc}
    set:
      name: set
      in: query
      description: Settings of the crosswalk, each as NAME=VALUE
      schema: {type: array, items: {type: string, pattern: "="}}
      example: [agency=XxU]
    fallback:
      name: fallback
      in: query
      description: Whether other metadata stands in where Dublin Core is silent
      schema: {type: boolean, default: true}
    encoding:
      name: encoding
      in: query
      description: Of the input, where detection is not wanted
      schema: {type: string}

  requestBodies:
    Document:
      required: true
      description: A web page or another file with Dublin Core, as the whole body. It may be gzipped.
      content: {"*/*": {}}

  responses:
    Records:
      description: At least one record was made. /api/explain tells of warnings and of the others.
      headers:
        Dc2marc-Not-Converted:
          description: The number of descriptions that gave no record
          schema: {type: integer}
        Dc2marc-Warnings:
          description: The number of warnings
          schema: {type: integer}
      content:
        application/marc: {}
        application/marcxml+xml: {}
        application/json: {}
        application/x-ndjson: {}
        text/plain: {}
    Problem:
      description: |
        - 400: a wrong parameter, or a malformed request
        - 403: an address that is not public, or a call from another site's page
        - 404, 405: no such route, or not with this method
        - 413, 431: too many bytes or records; too long an address or headers
        - 421: a Host that the server does not answer to
        - 422: the document gives no record, unpacks to too much, or takes too much time or memory
        - 500: a fault of the server's
        - 502, 504: the address could not be fetched, or not in time
        - 503: the server is busy or stopping; see Retry-After
      content:
        application/problem+json:
          schema:
            type: object
            required: [title, status, detail]
            properties:
              title: {type: string}
              status: {type: integer}
              detail: {type: string}

  schemas:
    Result:
      type: object
      required:
        [source, status, error, dublin_core, warnings, unused, fields, statements, steps, rules,
         passed_over]
      properties:
        source: {type: string}
        status: {enum: [converted, skipped, failed, deleted]}
        error: {type: [string, "null"], description: Why there is no record}
        dublin_core: {type: boolean}
        warnings: &texts {type: array, items: {type: string}}
        unused:
          type: array
          description: What the document says and the record does not
          items:
            type: object
            required: [name, value, reason]
            properties: {name: {type: string}, value: {type: string}, reason: {type: string}}
        fields:
          type: array
          description: The leader, with the tag LDR, and then the fields. Empty without a record.
          items: {$ref: "#/components/schemas/Field"}
        statements:
          type: array
          items:
            type: object
            required: [name, text, term, value, facets, left_out]
            properties:
              name: {type: string, description: As written}
              text: {type: string, description: As written}
              term: {type: string, description: The element and refinement that it was read as}
              value: {type: string, description: As read}
              facets:
                type: object
                description: Its scheme, kind, role and language, where known
                additionalProperties: {type: string}
              left_out: *texts
        steps:
          type: array
          description: Each time that a rule wrote something
          items:
            type: object
            required: [rule, statements, field, positions]
            properties:
              rule: {type: string, description: A key of `rules`}
              statements: {type: array, items: {type: integer}, description: Indexes into `statements`}
              field: {type: integer, description: An index into `fields`}
              positions: {type: [string, "null"], examples: [008/07-10]}
        rules:
          type: object
          additionalProperties:
            type: object
            required: [file, line, yaml]
            properties: {file: {type: string}, line: {type: integer}, yaml: {type: string}}
        passed_over:
          type: array
          description: Fallbacks that were not needed
          items:
            type: object
            required: [name, reason]
            properties: {name: {type: string}, reason: {type: string}}
    Field:
      type: object
      required: [tag]
      oneOf: [{required: [data]}, {required: [indicators, subfields]}]
      properties:
        tag: {type: string}
        data: {type: string}
        indicators: {type: string}
        subfields:
          type: array
          items:
            type: object
            required: [code, value]
            properties: {code: {type: string}, value: {type: string}}
    Check:
      type: object
      required: [findings, unlisted, summary]
      properties:
        findings:
          type: array
          items:
            type: object
            required: [record, control_number, offset, line, severity, kind, tag, message]
            properties:
              record: {type: [integer, "null"], description: From 1; null for the file as a whole}
              control_number: {type: [string, "null"]}
              offset: {type: [integer, "null"], description: The byte in the file}
              line: {type: [integer, "null"]}
              severity: &severity {enum: [error, warning]}
              kind: {type: string}
              tag: {type: [string, "null"]}
              message: {type: string}
        unlisted: {type: integer, description: Findings past the limit, which are only counted}
        summary:
          type: object
          required: [records, records_with_errors, errors, warnings, kinds, structure_only]
          properties:
            records: {type: integer}
            records_with_errors: {type: integer}
            errors: {type: integer}
            warnings: {type: integer}
            kinds:
              type: array
              items:
                type: object
                required: [severity, kind, count]
                properties: {severity: *severity, kind: {type: string}, count: {type: integer}}
            structure_only:
              type: object
              description: Records that are not MARC 21 bibliographic, counted by format
              additionalProperties: {type: integer}
