Feature: RealWorld
  The API of the RealWorld blog: people write articles, comment on them, like them and follow each other.
  The columns are those of the entities of raeperd/realworld-springboot-java.

  Background: Three writers, two articles and a comment
    Given the following $Users
      | id | email           | password                | profile.userName | profile.bio | profile.image               | followingUsers         |
      | 1  | ann@example.org | $password('ann-secret') | ann              | Gardener    | https://example.org/ann.png | []                     |
      | 2  | bob@example.org | $password('bob-secret') | bob              | Baker       | https://example.org/bob.png | []                     |
      | 3  | cy@example.org  | $password('cy-secret')  | cy               | Reader      | https://example.org/cy.png  | [#{$Users.findOne(1)}] |
    And the following $Tags
      | id | value  |
      | 1  | garden |
      | 2  | bread  |
    And the following $Articles
      | id | author               | contents.title.slug | contents.title.title | contents.description | contents.body | contents.tags         | userFavorited          | createdAt                | updatedAt                |
      | 1  | #{$Users.findOne(1)} | late-roses          | Late roses           | On pruning           | Cut in March  | [#{$Tags.findOne(1)}] | [#{$Users.findOne(2)}] | 2024-03-02T09:00:00.250Z | 2024-03-02T09:00:00.250Z |
      | 2  | #{$Users.findOne(2)} | slow-rye            | Slow rye             | On patience          | Wait a day    | [#{$Tags.findOne(2)}] | []                     | 2024-03-01T09:00:00.250Z | 2024-03-01T09:00:00.250Z |
    And the following $Comments
      | id | article                 | author               | body       | createdAt                | updatedAt                |
      | 1  | #{$Articles.findOne(1)} | #{$Users.findOne(1)} | Or in June | 2024-03-03T09:00:00.250Z | 2024-03-03T09:00:00.250Z |
    And a User is shown as
      """json
      {"username": <it.profile.userName>, "bio": <it.profile.bio>, "image": <it.profile.image>,
       "following": #{caller != null and caller.followingUsers.contains(it)}}
      """
    And a User is shown in 'account' as
      """json
      {"email": <it.email>, "username": <it.profile.userName>, "token": $token(<it>),
       "bio": $chosen(#{it.profile.bio ?: ''}), "image": $chosen(#{it.profile.image ?: ''})}
      """
    And an Article is shown as
      """json
      {"slug": <it.contents.title.slug>, "title": <it.contents.title.title>, "description": <it.contents.description>,
       "body": <it.contents.body>, "tagList": $sorted(it.contents.tags.![value]), "author": $show(<it.author>),
       "favorited": #{it.userFavorited.contains(caller)}, "favoritesCount": #{it.userFavorited.size()},
       "createdAt": $chosen(<it.createdAt>), "updatedAt": $chosen(<it.updatedAt>)}
      """
    And a Comment is shown as
      """json
      {"id": <it.id>, "body": <it.body>, "author": $show(<it.author>),
       "createdAt": $chosen(<it.createdAt>), "updatedAt": $chosen(<it.updatedAt>)}
      """
    And ann signs in by calling 'logIn' with {"user": {"email": "ann@example.org", "password": "ann-secret"}}
    And bob signs in by calling 'logIn' with {"user": {"email": "bob@example.org", "password": "bob-secret"}}
    And cy signs in by calling 'logIn' with {"user": {"email": "cy@example.org", "password": "cy-secret"}}
    And signed-in actors send header 'Authorization' 'Token <token>'
    And an anonymous call answers 401 in the mock
    And a forbidden call answers 403 in the mock
    And a call on a missing resource answers 404 in the mock

  Scenario: Registering
    When guest calls 'register' using POST on '/users' with {"user": {"email": "di@example.org", "password": "di-secret", "username": "di"}}
    Then $Users must contain
      """json
      {"email": <body.user.email>, "password": $password(<body.user.password>),
       "profile": {"userName": <body.user.username>}, "followingUsers": []}
      """
    And the response must be exactly {"user": $show($Users.findByEmail(body.user.email), 'account')}

  @mock-only
  Scenario: An address or a name is taken
    Given that #{$Users.existsByEmail(body.user.email) or $Users.existsByProfileUserName(body.user.username)}
    When guest calls 'register' using POST on '/users' with {"user": {"email": "ann@example.org", "password": "another-one", "username": "annie"}}
    Then status code must be 422
    And the response must be {"errors": {"body": ["this address or name is taken"]}}

  Scenario: Logging in
    Given <user> should be '#{$Users.findByEmail(body.user.email)}'
    And that #{user != null and user.password == body.user.password}
    When guest calls 'logIn' using POST on '/users/login' with {"user": {"email": "ann@example.org", "password": "ann-secret"}}
    Then the response must be exactly {"user": $show(<user>, 'account')}
    And remember 'user.token' as token
    And $Users must be unchanged

  @mock-only
  Scenario: A wrong password
    When guest calls 'logIn' using POST on '/users/login' with {"user": {"email": "ann@example.org", "password": "a-wild-guess"}}
    Then status code must be 401

  Scenario: Reading one's account
    When ann calls 'account' using GET on '/user'
    Then the response must be exactly {"user": $show(<caller>, 'account')}

  Scenario Outline: Changing one's account
    When ann calls 'changeAccount' using PUT on '/user' with {"user": <change>}
    Then $Users must contain
      """json
      $mergePatch(<caller>, {"email": <body.user.email>, "password": $password(<body.user.password>),
        "profile": {"userName": <body.user.username>, "bio": <body.user.bio>, "image": <body.user.image>}})
      """
    And the response must be exactly {"user": $show(<caller>, 'account')}

    Examples:
      | change                                        |
      | {"email": "ann@example.com"}                  |
      | {"password": "a-better-one", "bio": "Grower"} |

  Scenario Outline: Reading a profile
    Given <user> should be '#{$Users.findByProfileUserName(username)}'
    When <actor> calls 'profile' using GET on '/profiles/{username}'
    Then the response must be exactly {"profile": $show(<user>)}

    Examples:
      | actor |
      | guest |
      | cy    |

  Scenario: Following
    Given <user> should be '#{$Users.findByProfileUserName(username)}'
    When bob calls 'follow' using POST on '/profiles/{username}/follow'
    Then $Users must contain $mergePatch(<caller>, {"followingUsers": $with(<caller.followingUsers>, <user>)})
    And the response must be exactly {"profile": $show(<user>)}

  Scenario: No longer following
    Given <user> should be '#{$Users.findByProfileUserName(username)}'
    When cy calls 'unfollow' using DELETE on '/profiles/{username}/follow'
    Then $Users must contain $mergePatch(<caller>, {"followingUsers": $without(<caller.followingUsers>, <user>)})
    And the response must be exactly {"profile": $show(<user>)}

  Scenario Outline: Listing Articles
    Given <found> should be
      """
      #{$Articles.findAll()
          .?[#tag == null or contents.tags.![value].contains(#tag)]
          .?[#author == null or author.profile.userName == #author]
          .?[#favorited == null or userFavorited.![profile.userName].contains(#favorited)]}
      """
    And <page> should be $slice($sorted(found, 'createdAt,desc'), offset, limit ?: 20)
    When <actor> calls 'list' using GET on '/articles?tag=<tag>&author=<author>&favorited=<favorited>&offset=<offset>&limit=<limit>'
    Then the response must be exactly {"articles": $show(<page>), "articlesCount": #{found.size()}}

    Examples:
      | actor | tag   | author | favorited | offset | limit |
      | guest |       |        |           |        |       |
      | guest | bread |        |           |        |       |
      | ann   |       | bob    |           |        |       |
      | bob   |       |        | bob       |        |       |
      | guest |       |        |           | 0      | 5     |

  Scenario: Reading the feed
    Given <found> should be '#{$Articles.findAll().?[caller.followingUsers.contains(author)]}'
    And <page> should be $slice($sorted(found, 'createdAt,desc'), offset, limit)
    When cy calls 'feed' using GET on '/articles/feed?offset=0&limit=20'
    Then the response must be exactly {"articles": $show(<page>), "articlesCount": #{found.size()}}

  Scenario: Reading an Article
    Given <article> should be '#{$Articles.findByContentsTitleSlug(slug)}'
    When guest calls 'read' using GET on '/articles/{slug}'
    Then the response must be exactly {"article": $show(<article>)} in any order

  Scenario: Writing an Article
    Given <names> should be '#{body.article.tagList ?: {}}'
    And <slug> should be #{body.article.title.toLowerCase().replaceAll('[^a-z0-9]+', '-') + '-' + ($Articles.count() + 1)}
    And <article> should be
      """json
      {"author": <caller>, "userFavorited": [], "createdAt": $chosen(instant), "updatedAt": $chosen(instant),
       "contents": {"title": {"title": <body.article.title>, "slug": $chosen(<slug>)},
                    "description": <body.article.description>, "body": <body.article.body>}}
      """
    When ann calls 'write' using POST on '/articles' with
      """json
      {"article": {"title": "First frost", "description": "On cover", "body": "Use straw", "tagList": ["winter", "garden"]}}
      """
    Then $Tags must contain each of #{names.?[!$Tags.existsByValue(#this)].![{value: #this}]}
    And $Articles must contain $mergePatch(<article>, {"contents": {"tags": #{names.![$Tags.findByValue(#this)]}}})
    And the response must be exactly {"article": $show(<article>)} in any order

  Scenario: Editing an Article
    Given <article> should be '#{$Articles.findByContentsTitleSlug(slug)}'
    And it is allowed if #{caller == article.author}
    When ann calls 'edit' using PUT on '/articles/{slug}' with {"article": {"body": "Cut in February"}}
    Then $Articles must contain
      """json
      $mergePatch(<article>, {"updatedAt": $chosen(instant), "contents": {
        "title": {"title": <body.article.title>}, "description": <body.article.description>, "body": <body.article.body>}})
      """
    And the response must be exactly {"article": $show(<article>)} in any order

  Scenario: Deleting an Article
    Given <article> should be '#{$Articles.findByContentsTitleSlug(slug)}'
    And it is allowed if #{caller == article.author}
    When ann calls 'delete' using DELETE on '/articles/{slug}'
    Then $Comments must not contain each of #{$Comments.findAllByArticle(article)}
    And $Articles must not contain <article>
    And status code must be 204

  Scenario: Liking an Article
    Given <article> should be '#{$Articles.findByContentsTitleSlug(slug)}'
    When ann calls 'favorite' using POST on '/articles/{slug}/favorite'
    Then $Articles must contain $mergePatch(<article>, {"userFavorited": $with(<article.userFavorited>, <caller>), "updatedAt": $chosen(<article.updatedAt>)})
    And the response must be exactly {"article": $show(<article>)} in any order

  Scenario: Taking a like back
    Given <article> should be '#{$Articles.findByContentsTitleSlug(slug)}'
    When bob calls 'unfavorite' using DELETE on '/articles/{slug}/favorite'
    Then $Articles must contain $mergePatch(<article>, {"userFavorited": $without(<article.userFavorited>, <caller>), "updatedAt": $chosen(<article.updatedAt>)})
    And the response must be exactly {"article": $show(<article>)} in any order

  Scenario: Commenting
    Given <article> should be '#{$Articles.findByContentsTitleSlug(slug)}'
    And <comment> should be {"article": <article>, "author": <caller>, "body": <body.comment.body>, "createdAt": $chosen(instant), "updatedAt": $chosen(instant)}
    When bob calls 'comment' using POST on '/articles/{slug}/comments' with {"comment": {"body": "Mine bloom till May"}}
    Then $Comments must contain <comment>
    And the response must be exactly {"comment": $show(<comment>)}

  Scenario Outline: Reading Comments
    Given <article> should be '#{$Articles.findByContentsTitleSlug(slug)}'
    When <actor> calls 'comments' using GET on '/articles/{slug}/comments'
    Then the response must be exactly {"comments": $show($Comments.findAllByArticle(article))}

    Examples:
      | actor |
      | bob   |
      | guest |

  Scenario: Deleting a Comment
    Given <comment> should be '#{$Comments.findOne(id)}'
    And <article> should be '#{$Articles.findByContentsTitleSlug(slug)}'
    And it is allowed if #{caller == comment.author}
    When ann calls 'deleteComment' using DELETE on '/articles/{slug}/comments/{id}'
    Then $Comments must not contain <comment>

  Scenario: Listing Tags
    When guest calls 'tags' using GET on '/tags'
    Then the response must be exactly {"tags": #{$Tags.findAll().![value]}} in any order

  Scenario: From writing to liking
    When ann calls 'write'
    And bob calls 'favorite'
    And bob calls 'comment'
    And guest calls 'read'
    Then the response must be {"article": {"title": "First frost", "favoritesCount": 1, "favorited": false}}
