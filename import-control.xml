<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
  "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!--
  The layers of docs/architecture.md. An import that no rule allows is refused, and the innermost rule that fits decides.
  Each package names those of ours that it may import, and never one that stands below it here, so there is no cycle.
-->
<import-control pkg="dev.restory">
  <disallow pkg="javax?\.sql" regex="true"/>
  <allow pkg="java"/>

  <subpackage name="bridge">
    <allow pkg="com.grack.nanojson"/>
    <allow pkg="com.sun.net.httpserver"/>
    <allow pkg="javax.tools"/>
    <allow pkg="org.junit.platform"/>
  </subpackage>
  <subpackage name="gradle">
    <allow pkg="(com\.grack\.nanojson|dev\.restory\.bridge|org\.gradle)" regex="true"/>
  </subpackage>
  <subpackage name="maven">
    <disallow pkg="dev.restory.support"/>
    <allow pkg=".*" regex="true"/>
  </subpackage>

  <subpackage name="support">
    <!-- What the core has besides the JDK: SpEL, and helpers that know of no server. -->
    <allow pkg="org\.springframework\.(expression|util|core|beans|test\.util)" regex="true"/>
    <allow class="org\.springframework\.(http\.(Http(Headers|Status)|MediaType(Factory)?)|web\.util\.(Uri|Html)Utils)" regex="true"/>

    <!-- The interfaces. -->
    <subpackage name="transport">
      <disallow pkg="org"/>
    </subpackage>
    <subpackage name="json">
      <allow pkg="com.jayway.jsonpath"/>
    </subpackage>
    <subpackage name="store">
      <allow pkg="dev.restory.support.json"/>
      <allow class="dev\.restory\.support\.store\.[A-Z].*" regex="true"/>
      <file name="Store|StoreProvider|StoreException|Table|Row|Model|Fields|Reference" regex="true">
        <disallow pkg="org"/>
      </file>
      <file name="Times">
        <allow class="java\.sql\.Time(stamp)?" regex="true"/>
      </file>
      <!-- Adapters. -->
      <subpackage name="sql">
        <allow pkg="java.sql"/>
        <allow pkg="dev.restory.support.store.sql"/>
      </subpackage>
      <subpackage name="crud">
        <allow pkg="org\.springframework\.(aop|context|dao|data)" regex="true"/>
        <allow pkg="dev\.restory\.support\.(guard|store\.crud)" regex="true"/>
      </subpackage>
      <subpackage name="jdbc">
        <allow pkg="(javax?\.sql|org\.springframework\.(context|data|jdbc|transaction))" regex="true"/>
        <allow pkg="dev\.restory\.support\.(guard|store\.(sql|crud))" regex="true"/>
      </subpackage>
      <subpackage name="table">
        <allow pkg="(javax?\.sql|org\.springframework\.context)" regex="true"/>
        <allow pkg="dev\.restory\.support\.(guard|store\.(sql|table))" regex="true"/>
      </subpackage>
      <subpackage name="hibernate">
        <allow pkg="(javax?\.sql|jakarta\.persistence|org\.hibernate|org\.springframework\.context)" regex="true"/>
        <allow pkg="dev\.restory\.support\.(guard|store\.sql)" regex="true"/>
      </subpackage>
    </subpackage>

    <!-- The core. -->
    <subpackage name="data">
      <allow class="dev\.restory\.support\.(json|store)\.[A-Z].*" regex="true"/>
    </subpackage>
    <subpackage name="http">
      <allow class="dev\.restory\.support\.(transport|json|store|data|http)\.[A-Z].*" regex="true"/>
    </subpackage>
    <subpackage name="check">
      <allow pkg="(javax\.xml|org\.opentest4j|org\.w3c\.dom|org\.xml\.sax)" regex="true"/>
      <allow class="dev\.restory\.support\.(transport|json|store|data|http|check)\.[A-Z].*" regex="true"/>
    </subpackage>
    <subpackage name="feature">
      <allow class="dev\.restory\.support\.(transport|json|store|data|http|check)\.[A-Z].*" regex="true"/>
    </subpackage>
    <file name="Backend|Call|Cast|Failure|Hypermedia|IdClues|Response|Run|SideEffects|Stored.*|Trial|Variation" regex="true">
      <allow pkg="org.opentest4j"/>
      <allow class="dev\.restory\.support\.(transport|json|store|data|http|check|feature)\.[A-Z].*" regex="true"/>
    </file>
    <subpackage name="browser">
      <allow class="dev\.restory\.support\.(transport|json|data|http)\.[A-Z].*" regex="true"/>
      <allow class="dev\.restory\.support\.browser\.[A-Z].*" regex="true"/>
      <!-- Adapters. -->
      <subpackage name="htmlunit">
        <allow pkg="org.htmlunit"/>
      </subpackage>
      <subpackage name="webdriver">
        <allow pkg="org.openqa.selenium"/>
      </subpackage>
      <subpackage name="simulated">
        <allow pkg="(org\.(htmlunit|openqa\.selenium)|dev\.restory\.support\.browser\.(htmlunit|webdriver))" regex="true"/>
      </subpackage>
      <subpackage name="real">
        <allow pkg="(com\.sun\.net\.httpserver|org\.openqa\.selenium|dev\.restory\.support\.browser\.webdriver)" regex="true"/>
      </subpackage>
      <subpackage name="chrome|firefox" regex="true">
        <allow pkg="(org\.openqa\.selenium|dev\.restory\.support\.browser\.real)" regex="true"/>
      </subpackage>
    </subpackage>

    <!-- The adapters. -->
    <subpackage name="guard">
      <allow pkg="(javax?\.sql|org\.junit\.jupiter|org\.springframework\.(aop|cache|context|test\.context))" regex="true"/>
    </subpackage>
    <subpackage name="mockmvc">
      <allow pkg="(jakarta\.servlet|org\.springframework\.(http|mock\.web|test\.web|validation|web))" regex="true"/>
      <allow class="dev\.restory\.support\.(transport|json|http)\.[A-Z].*" regex="true"/>
    </subpackage>
    <subpackage name="server">
      <allow pkg="org.opentest4j"/>
      <allow class="dev\.restory\.support\.(transport|http)\.[A-Z].*" regex="true"/>
    </subpackage>
    <subpackage name="report">
      <allow pkg="org.junit.jupiter"/>
      <allow class="dev\.restory\.support\.(transport|json|check)\.[A-Z].*" regex="true"/>
    </subpackage>
    <file name="Rehearsal|Stage" regex="true">
      <allow pkg="org\.(junit|springframework\.test)" regex="true"/>
      <allow class="dev\.restory\.support\.(transport|store|data|http)\.[A-Z].*" regex="true"/>
    </file>
    <file name="Recorder|Reported|Scenarios|Screenshots|StartFrom|Target|TargetCondition" regex="true">
      <allow pkg="org\.(junit\.jupiter|opentest4j)" regex="true"/>
      <allow class="dev\.restory\.support\.(transport|store|http|feature|mockmvc|report)\.[A-Z].*" regex="true"/>
    </file>
    <subpackage name="mock">
      <allow pkg="(jakarta\.servlet|org\.springframework\.(context|http|test\.web|validation|web))" regex="true" local-only="true"/>
      <allow class="dev\.restory\.support\.(Target|mockmvc\..*)" regex="true" local-only="true"/>
      <allow class="dev\.restory\.support\.(transport|json|store|data|http|check|feature|mock\.rules)\.[A-Z].*" regex="true"/>
      <!-- Part of the core. -->
      <subpackage name="rules"/>
      <subpackage name="serve">
        <allow pkg="(com\.sun\.net\.httpserver|org\.springframework\.http)" regex="true"/>
        <allow class="dev.restory.support.mock.MockController"/>
      </subpackage>
    </subpackage>
    <subpackage name="application">
      <allow pkg="(jakarta\.servlet|org\.junit\.jupiter|org\.springframework\.(cache|context|mock\.web|test|web))" regex="true"/>
      <allow class="dev\.restory\.support\.(Target|(transport|json|store|data|http|feature|guard|mockmvc|application(\.work)?)\.[A-Z].*)" regex="true"/>
      <subpackage name="jwt">
        <allow pkg="org.springframework.security"/>
      </subpackage>
      <subpackage name="server">
        <allow pkg="(org\.opentest4j|dev\.restory\.support\.server)" regex="true"/>
      </subpackage>
      <subpackage name="csrf">
        <allow pkg="(org\.springframework\.security|dev\.restory\.support\.server)" regex="true"/>
      </subpackage>
      <subpackage name="database">
        <allow pkg="(javax\.sql|org\.springframework\.jdbc)" regex="true"/>
      </subpackage>
      <subpackage name="tables">
        <allow pkg="(javax?\.sql|dev\.restory\.support\.store\.sql)" regex="true"/>
      </subpackage>
      <subpackage name="work">
        <allow pkg="org.springframework.scheduling"/>
      </subpackage>
      <subpackage name="boot">
        <allow pkg="org.springframework.boot"/>
      </subpackage>
      <subpackage name="mockito">
        <allow pkg="(org\.mockito|org\.springframework\.aop)" regex="true"/>
      </subpackage>
      <subpackage name="security">
        <allow pkg="org.springframework.security"/>
      </subpackage>
      <!-- The one package that imports from below. -->
      <subpackage name="standalone">
        <allow pkg="dev.restory.support.collaborator"/>
      </subpackage>
    </subpackage>
    <subpackage name="draft">
      <allow pkg="(javax?\.sql|org\.springframework\.(context|web))" regex="true"/>
      <allow class="dev\.restory\.support\.(Rehearsal|(transport|json|store|data|http|report|draft)\.[A-Z].*)" regex="true"/>
    </subpackage>
    <subpackage name="collaborator">
      <allow pkg="(org\.(junit\.jupiter|mockito)|org\.springframework\.(context|objenesis|test\.web))" regex="true"/>
      <allow class="dev\.restory\.support\.(json|store|data|check|feature|application)\.[A-Z].*" regex="true"/>
    </subpackage>
  </subpackage>
</import-control>
