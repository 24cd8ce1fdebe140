# How a page is read, before any rule runs. Every crosswalk inherits this file.
# To change a part of it, write that part in your own crosswalk.
version: 1
description: "No crosswalk, but what lies under each: fallbacks, META names and type words"

# Your own META names. Like Dublin Core, and unlike fallbacks, they are always read. For example:
#   names:
#     shelfmark: local.shelfmark
#     staff.author: creator
names: {}

# If Dublin Core has no value for an element, the first of these vocabularies that has one is used.
fallbacks: [omeka, highwire, eprints, bepress, prism, json-ld, open-graph, html, other-meta, body]

# Within a vocabulary, the first name that has a usable value is used.
# A name in angle brackets stands for a part of the page that is not a META element. The terms
# `site`, `heading` and `generator` help to judge other values, and are never put in a record.
#
# The titles, creators, descriptions and identifiers of a vocabulary can decide a record's control
# number, except in `omeka`, `other-meta` and `body`. So add new names for them only to these three.
vocabularies:
  # The elements that Omeka shows in the body of an item's page.
  omeka:
    <omeka title>: title
    <omeka alternative title>: title.alternative
    <omeka creator>: creator
    <omeka contributor>: contributor
    <omeka publisher>: publisher
    <omeka date>: date
    <omeka date issued>: date.issued
    <omeka date created>: date.created
    <omeka abstract>: description.abstract
    <omeka description>: description
    <omeka subject>: subject
    <omeka coverage>: coverage
    <omeka spatial coverage>: coverage.spatial
    <omeka temporal coverage>: coverage.temporal
    <omeka language>: language
    <omeka type>: type
    <omeka rights>: rights
    <omeka license>: rights.license

  highwire:
    citation_title: title
    citation_author: creator.personalName
    citation_authors: creator.personalName
    citation_author_orcid: creator.orcid
    citation_editor: contributor.editor
    citation_translator: contributor.translator
    citation_advisor: contributor.advisor
    citation_dissertation_advisor: contributor.advisor
    citation_publication_date: date.issued
    citation_date: date.issued
    citation_cover_date: date.issued
    citation_year: date.issued
    citation_online_date: date.available
    citation_publisher: publisher
    citation_technical_report_institution: publisher
    citation_abstract: description.abstract
    citation_keywords: subject
    citation_keyword: subject
    citation_language: language
    citation_doi: identifier[DOI]
    citation_isbn: identifier[ISBN]
    citation_pmid: identifier[PMID]
    citation_arxiv_id: identifier[arXiv]
    citation_technical_report_number: identifier.reportNumber
    citation_abstract_html_url: identifier[URL]
    citation_public_url: identifier[URL]
    citation_pdf_url: identifier.fullText[URL]
    citation_fulltext_html_url: identifier.fullText[URL]
    citation_journal_title: host.title
    citation_inbook_title: host.title
    citation_book_title: host.title
    citation_conference_title: host.title
    citation_conference: host.title
    citation_journal_abbrev: site.abbreviation
    citation_series_title: relation.series
    citation_issn: host.issn
    citation_eissn: host.issn
    citation_volume: host.volume
    citation_issue: host.issue
    citation_firstpage: host.firstPage
    citation_lastpage: host.lastPage
    citation_pages: host.pages
    citation_article_number: host.articleNumber
    citation_dissertation_name: thesis.degree
    citation_dissertation_institution: thesis.institution
    citation_article_type: type

  eprints:
    eprints.title: title
    eprints.creators_name: creator.personalName
    eprints.corp_creators: creator.corporateName
    eprints.editors_name: contributor.editor
    eprints.supervisors_name: contributor.advisor
    eprints.advisors_name: contributor.advisor
    eprints.date: date.issued
    eprints.publisher: publisher
    eprints.place_of_pub: publisher.place
    eprints.abstract: description.abstract
    eprints.keywords: subject
    eprints.language: language
    eprints.type: type
    eprints.doi: identifier[DOI]
    eprints.id_number: identifier[DOI]
    eprints.isbn: identifier[ISBN]
    eprints.document_url: identifier.fullText[URL]
    eprints.publication: host.title
    eprints.book_title: host.title
    eprints.event_title: host.title
    eprints.series: relation.series
    eprints.issn: host.issn
    eprints.volume: host.volume
    eprints.number: host.issue
    eprints.pagerange: host.pages
    eprints.article_number: host.articleNumber
    eprints.thesis_type: type
    eprints.thesis_name: thesis.degree
    eprints.qualification_name: thesis.degree
    eprints.institution: thesis.institution

  bepress:
    bepress_citation_title: title
    bepress_citation_author: creator.personalName
    bepress_citation_date: date.issued
    bepress_citation_publication_date: date.issued
    bepress_citation_online_date: date.available
    bepress_citation_publisher: publisher
    bepress_citation_technical_report_institution: publisher
    bepress_citation_technical_report_number: identifier.reportNumber
    bepress_citation_keywords: subject
    bepress_citation_language: language
    bepress_citation_doi: identifier[DOI]
    bepress_citation_abstract_html_url: identifier[URL]
    bepress_citation_pdf_url: identifier.fullText[URL]
    bepress_citation_journal_title: host.title
    bepress_citation_inbook_title: host.title
    bepress_citation_conference_title: host.title
    bepress_citation_issn: host.issn
    bepress_citation_volume: host.volume
    bepress_citation_issue: host.issue
    bepress_citation_firstpage: host.firstPage
    bepress_citation_lastpage: host.lastPage
    bepress_citation_dissertation_name: thesis.degree
    bepress_citation_dissertation_institution: thesis.institution

  prism:
    prism.title: title
    prism.publicationDate: date.issued
    prism.coverDate: date.issued
    prism.teaser: description
    prism.keyword: subject
    prism.copyright: rights
    prism.doi: identifier[DOI]
    prism.isbn: identifier[ISBN]
    prism.url: identifier[URL]
    prism.publicationName: host.title
    prism.issn: host.issn
    prism.eIssn: host.issn
    prism.volume: host.volume
    prism.number: host.issue
    prism.startingPage: host.firstPage
    prism.endingPage: host.lastPage

  # Properties of the schema.org node that describes the page. Write a.b for b in the nested node a.
  json-ld:
    headline: title
    name: title
    author: creator
    creator: creator
    editor: contributor.editor
    translator: contributor.translator
    datePublished: date.issued
    dateCreated: date.created
    dateModified: date.modified
    publisher: publisher
    abstract: description.abstract
    description: description
    keywords: subject
    about.name: subject
    inLanguage: language
    license: rights.license
    license.url: rights.license
    copyrightNotice: rights
    "@type": type
    inSupportOf: thesis.degree
    pageStart: host.firstPage
    pageEnd: host.lastPage

  open-graph:
    og:title: title
    article:author: creator
    article:published_time: date.issued
    og:article:published_time: date.issued
    article:modified_time: date.modified
    og:description: description
    article:tag: subject
    og:site_name: site
    article:section: site.section
    og:type: site.page

  html:
    <title>: title
    title: title
    author: creator
    byline: creator
    byl: creator
    parsely-author: creator
    sailthru.author: creator
    pubdate: date.issued
    publication_date: date.issued
    publish-date: date.issued
    publishdate: date.issued
    published_at: date.issued
    parsely-pub-date: date.issued
    sailthru.date: date.issued
    <itemprop datePublished>: date.issued
    date: date
    publisher: publisher
    description: description
    keywords: subject
    news_keywords: subject
    copyright: rights
    <link license>: rights.license[URL]
    <html lang>: language
    content-language: language
    language: language
    # og:locale and og:url belong to Open Graph, but rank here because they are less often right.
    og:locale: language
    <link canonical>: identifier[URL]
    og:url: identifier[URL]
    application-name: site.application
    generator: generator
    <h1>: heading
    <h2>: heading

  other-meta:
    twitter:title: title
    parsely-title: title
    sailthru.title: title
    og:author: creator
    og:article:author: creator
    authors: creator
    article.author: creator
    article_author: creator
    author_name: creator
    cXenseParse:author: creator
    <itemprop author>: creator
    article:published: date.issued
    article:published_date: date.issued
    article.published: date.issued
    article_date_original: date.issued
    og:published_time: date.issued
    og:pubdate: date.issued
    og:release_date: date.issued
    published_time: date.issued
    published-date: date.issued
    published: date.issued
    publish_date: date.issued
    publishedDate: date.issued
    publicationDate: date.issued
    publication-date: date.issued
    pub_date: date.issued
    datePublished: date.issued
    date_published: date.issued
    firstPublished: date.issued
    first-published-at: date.issued
    govuk:first-published-at: date.issued
    originalPublicationDate: date.issued
    rnews:datePublished: date.issued
    cXenseParse:publishtime: date.issued
    cXenseParse:recs:publishtime: date.issued
    <itemprop dateCreated>: date.created
    created: date.created
    creation_date: date.created
    twitter:description: description
    parsely-tags: subject
    <json-ld doi>: identifier[DOI]
    <json-ld journal name>: host.title
    <json-ld journal issn>: host.issn
    <json-ld journal volumeNumber>: host.volume
    <json-ld journal issueNumber>: host.issue
    <json-ld site name>: site
    <json-ld site description>: site.description
    site_name: site
    twitter:site: site.account
    apple-mobile-web-app-title: site.application

  # The body is read only for what the vocabularies above do not give.
  body:
    <body author>: creator  # microdata, RDFa or h-entry
    <a author>: creator
    <byline>: creator
    <body published>: date.issued  # microdata, RDFa, hAtom, h-entry or `pubdate`
    <time>: date.issued
    <date>: date.issued  # an element whose class says that it is a date
    <a license>: rights.license[URL]
    <logo>: site.logo  # a heading that names the site
    <logo text>: site.image  # the alt text of the first logo
    <copyright notice>: site.notice
    <software>: site.software
    <words in text>: paragraph.has  # of the descriptions and the keywords
    <words not in text>: paragraph.lacks
    <paragraph>: paragraph  # from which the language is told, if the page states none
    <example>: heading.example  # a META that the page shows as an example of markup

# Genres, each with its DCMI type and other words for it. A value is matched as a whole, or else
# by its last or its first word. Case, accents, punctuation and a plural -s are ignored. A COAR
# code counts as its label. Rules see the name as `genre`, and the `broader` name too.
types:
  article:
    is: Text
    words: [Text.Serial.Journal, OriginalPaper, ReviewPaper, review, Artikel, Aufsatz, artículo,
            artigo, articolo, makale, статья, contribution to journal, contribution to periodical,
            corrigendum, commentary, data paper, software paper, letter to the editor, postprint,
            Journal (Paginated), Journal (On-line/Unpaginated), original research,
            departmental bulletin paper]
  book review: {is: Text, broader: article, words: [Rezension, reseña, resenha, compte rendu]}
  editorial: {is: Text, broader: article}
  book:
    is: Text
    words: [monograph, e-book, Buch, livre, libro, livro]
  textbook: {is: Text, broader: book}
  chapter:
    is: Text
    words: [bookPart, book section, incollection, inbook, Buchkapitel, capítulo, chapitre]
  conference paper:
    is: Text
    words: [conferenceObject, conference item, inproceedings, conference output, proceeding,
            conference paper not in proceedings, conference or workshop item, Konferenzbeitrag,
            conference contribution, ponencia]
  conference poster: {is: Text, words: [conference poster not in proceedings]}
  poster: {is: Text}
  presentation: {is: Text, words: [slideshow]}
  lecture: {is: Text}
  speech: {is: Text, words: [speeches, inaugural address]}
  report:
    is: Text
    words: [Bericht, rapport, informe, relatório, project deliverable, memorandum, report part,
            report to funding agency]
  technical report: {is: Text, broader: report, words: [techreport]}
  annual report: {is: Text, broader: report}
  working paper: {is: Text, broader: report, words: [discussion paper, Arbeitspapier]}
  preprint: {is: Text, broader: report}
  thesis:
    is: Text
    words: [theses, dissertation, ETD, thèse, tesis, tese, tesi, dissertação, Hochschulschrift,
            Abschlussarbeit, диссертация, thesis-reproduction, dissertation-reproduction]
  doctoral thesis:
    is: Text
    words: [PhD, doctoral, PhD thesis, Thesis (PhD), doctoral dissertation, Doktorarbeit,
            thèse de doctorat, tesis doctoral, tese de doutorado, proefschrift, tesi di dottorato]
  master's thesis:
    is: Text
    words: [masters, masters paper, master thesis, Thesis (Masters), Masterarbeit, mémoire de maîtrise,
            tesis de maestría, dissertação de mestrado]
  bachelor's thesis:
    is: Text
    words: [bachelor thesis, Bachelorarbeit, honors thesis, honours thesis, senior thesis,
            undergraduate thesis]
  periodical: {is: Text, words: [journal, magazine, serial, Zeitschrift, revue, revista]}
  newspaper: {is: Text}
  newsletter: {is: Text}
  yearbook: {is: Text}
  bibliography: {is: Text, words: [bibliographies]}
  patent: {is: Text, words: [PCT application, utility model, software patent]}
  press release: {is: Text, words: [news release]}
  correspondence: {is: Text}
  diary: {is: Text, words: [diaries]}
  minutes: {is: Text}
  poem: {is: Text, words: [poetry]}
  short story: {is: Text, words: [short stories]}
  interview: {is: Text}
  oral history: {is: Text, words: [oral histories]}
  teaching material: {is: Text, words: [learning object, course material, syllabus, lesson plan]}
  score: {is: Text, words: [notated music, musical notation, sheet music, musical score]}
  Text:
    is: Text
    words: [document, paper, letter, manuscript, news, page, posting, site map, annotation, texto,
            blog post, data management plan, peer review, research proposal, research protocol,
            technical documentation, transcription, clinical study]
  Dataset:
    is: Dataset
    words: [data, data set, database, Forschungsdaten, laboratory notebook]
  Software:
    is: Software
    words: [source code, SoftwareSourceCode, computer program, workflow]
  map:
    is: StillImage
    words: [cartographic material, cartographic, atlas, Landkarte]
  photograph:
    is: StillImage
    words: [photo, Foto, fotografía, photographie, photographic print]
  postcard: {is: StillImage}
  drawing: {is: StillImage}
  painting: {is: StillImage}
  StillImage:
    is: StillImage
    words: [illustration, picture, ImageObject]
  podcast: {is: Sound}
  music recording: {is: Sound, words: ["Recording, musical", musical recording]}
  spoken recording: {is: Sound, words: ["Recording, oral", spoken word, audiobook]}
  MovingImage:
    is: MovingImage
    words: [video, video recording, VideoObject, film, motion picture, animation]
  Sound:
    is: Sound
    words: [audio, audio recording, sound recording, AudioObject, "Recording, acoustical"]

# A page with such a title and no author is an error page, even if the server answered 200 or the
# page is a saved file. These are regular expressions, and must match the whole title.
error-titles:
  - '(http )?(error:? ?)?(40[0-9]|410|429|50[0-4])( error)?'
  - '(error:? )?((40[0-9]|410|429|50[0-4])\W+)?(error\W+)?((page|file|item|document|object) )?not found\W*(404\W*)?'
  - '(error:? )?(40[0-9]|410|429|50[0-4])\W+(forbidden|unauthorized|gone|bad request|too many requests)'
  - '(50[0-4]\W+)?(internal server error|bad gateway|gateway time-?out|service (temporarily )?unavailable)'
  - 'access denied|just a moment\W*|attention required!|are you a robot\?'
  - '(404\W+)?(seite nicht gefunden|page (non trouvée|introuvable)|página no encontrada)'
