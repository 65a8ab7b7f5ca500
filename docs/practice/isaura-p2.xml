<?xml version='1.0' encoding='UTF-8'?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v4# http://www.loc.gov/standards/alto/v4/alto-4-2.xsd">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation>
      <fileName>isaura-p2.jpg</fileName>
    </sourceImageInformation>
  </Description>
  <Tags>
    <OtherTag ID="BT1" LABEL="NumberingZone:page" DESCRIPTION="block type NumberingZone:page"/>
    <OtherTag ID="LT2" LABEL="DefaultLine" DESCRIPTION="line type DefaultLine"/>
    <OtherTag ID="BT3" LABEL="RunningTitleZone" DESCRIPTION="block type RunningTitleZone"/>
    <OtherTag ID="BT4" LABEL="MainZone" DESCRIPTION="block type MainZone"/>
    <OtherTag ID="LT5" LABEL="HeadingLine" DESCRIPTION="line type HeadingLine"/>
    <OtherTag ID="BT6" LABEL="GraphicZone:ornamentation" DESCRIPTION="block type GraphicZone:ornamentation"/>
    <OtherTag ID="BT7" LABEL="DropCapitalZone" DESCRIPTION="block type DropCapitalZone"/>
    <OtherTag ID="LT8" LABEL="DropCapitalLine" DESCRIPTION="line type DropCapitalLine"/>
    <OtherTag ID="BT9" LABEL="MarginTextZone:note" DESCRIPTION="block type MarginTextZone:note"/>
    <OtherTag ID="BT10" LABEL="QuireMarksZone:catchwords" DESCRIPTION="block type QuireMarksZone:catchwords"/>
  </Tags>
  <Layout>
    <Page ID="p2" PHYSICAL_IMG_NR="2" PRINTED_IMG_NR="2" WIDTH="1500" HEIGHT="2160">
      <PrintSpace HPOS="0" VPOS="0" WIDTH="1500" HEIGHT="2160">
        <TextBlock ID="p2-number" HPOS="243" VPOS="157" WIDTH="41" HEIGHT="44" TAGREFS="BT1">
          <Shape>
            <Polygon POINTS="243 157 284 157 284 201 243 201"/>
          </Shape>
          <TextLine ID="p2-number-1" HPOS="249" VPOS="163" WIDTH="29" HEIGHT="32" TAGREFS="LT2" BASELINE="249 193 278 193">
            <Shape>
              <Polygon POINTS="249 163 278 163 278 195 249 195"/>
            </Shape>
            <String CONTENT="2" HPOS="249" VPOS="163" WIDTH="29" HEIGHT="32"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p2-running" HPOS="616" VPOS="144" WIDTH="312" HEIGHT="57" TAGREFS="BT3">
          <Shape>
            <Polygon POINTS="616 146 927 144 928 199 616 201"/>
          </Shape>
          <TextLine ID="p2-running-1" HPOS="622" VPOS="150" WIDTH="300" HEIGHT="45" TAGREFS="LT2" BASELINE="622 191 922 189">
            <Shape>
              <Polygon POINTS="622 152 922 150 922 193 622 195"/>
            </Shape>
            <String CONTENT="ISAURA." HPOS="622" VPOS="150" WIDTH="300" HEIGHT="45"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p2-cast" HPOS="291" VPOS="292" WIDTH="835" HEIGHT="376" TAGREFS="BT4">
          <Shape>
            <Polygon POINTS="291 297 1123 292 1126 663 294 668"/>
          </Shape>
          <TextLine ID="p2-cast-1" HPOS="576" VPOS="299" WIDTH="404" HEIGHT="65" TAGREFS="LT5" BASELINE="577 360 980 358">
            <Shape>
              <Polygon POINTS="576 302 700 301 726 300 979 299 980 362 727 363 701 363 577 364"/>
            </Shape>
            <String CONTENT="The Perſons." HPOS="576" VPOS="299" WIDTH="404" HEIGHT="65"/>
          </TextLine>
          <TextLine ID="p2-cast-2" HPOS="298" VPOS="406" WIDTH="801" HEIGHT="62" TAGREFS="LT2" BASELINE="298 451 1099 446">
            <Shape>
              <Polygon POINTS="298 411 417 410 429 425 453 425 459 410 591 409 600 409 882 407 893 421 931 421 939 407 1099 406 1099 463 939 464 931 452 893 452 882 452 600 454 591 453 459 454 453 453 429 453 417 467 298 468"/>
            </Shape>
            <String CONTENT="Iſaura, a Maker of Inſtruments at Syracuſe." HPOS="298" VPOS="406" WIDTH="801" HEIGHT="62"/>
          </TextLine>
          <TextLine ID="p2-cast-3" HPOS="298" VPOS="473" WIDTH="821" HEIGHT="62" TAGREFS="LT2" BASELINE="299 518 1119 513">
            <Shape>
              <Polygon POINTS="298 478 479 477 488 477 557 476 566 476 703 475 715 492 739 492 745 474 892 473 904 489 997 489 1004 473 1118 473 1119 517 1005 517 997 518 904 518 893 524 746 525 739 520 715 520 704 525 567 526 558 520 489 521 480 534 299 535"/>
            </Shape>
            <String CONTENT="Baldaſſar, her Father, a Braſier, now blind." HPOS="298" VPOS="473" WIDTH="821" HEIGHT="62"/>
          </TextLine>
          <TextLine ID="p2-cast-4" HPOS="303" VPOS="540" WIDTH="586" HEIGHT="60" TAGREFS="LT2" BASELINE="303 585 889 581">
            <Shape>
              <Polygon POINTS="303 550 501 548 513 559 537 559 545 547 702 546 711 541 889 540 889 585 711 586 702 599 545 600 537 587 513 587 501 593 303 595"/>
            </Shape>
            <String CONTENT="Tramontin, a Captain of Venice." HPOS="303" VPOS="540" WIDTH="586" HEIGHT="60"/>
          </TextLine>
          <TextLine ID="p2-cast-5" HPOS="299" VPOS="607" WIDTH="671" HEIGHT="55" TAGREFS="LT2" BASELINE="299 652 970 648">
            <Shape>
              <Polygon POINTS="299 611 478 610 488 611 545 610 555 610 660 610 672 608 776 608 783 608 970 607 970 652 783 653 776 653 672 653 661 660 556 660 545 654 488 655 479 661 300 662"/>
            </Shape>
            <String CONTENT="Plummet, his Pilot, often miſtaken." HPOS="299" VPOS="607" WIDTH="671" HEIGHT="55"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p2-flowers" HPOS="312" VPOS="738" WIDTH="942" HEIGHT="32" TAGREFS="BT6">
          <Shape>
            <Polygon POINTS="312 744 1254 738 1254 764 312 770"/>
          </Shape>
        </TextBlock>
        <TextBlock ID="p2-initial" HPOS="304" VPOS="966" WIDTH="220" HEIGHT="220" TAGREFS="BT7">
          <Shape>
            <Polygon POINTS="304 968 522 966 524 1184 306 1186"/>
          </Shape>
          <TextLine ID="p2-initial-1" HPOS="304" VPOS="966" WIDTH="220" HEIGHT="220" TAGREFS="LT8" BASELINE="306 1186 524 1184">
            <Shape>
              <Polygon POINTS="304 968 522 966 524 1184 306 1186"/>
            </Shape>
            <String CONTENT="T" HPOS="304" VPOS="966" WIDTH="220" HEIGHT="220"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p2-argument" HPOS="295" VPOS="851" WIDTH="982" HEIGHT="823" TAGREFS="BT4">
          <Shape>
            <Polygon POINTS="295 857 1273 851 1277 1668 299 1674"/>
          </Shape>
          <TextLine ID="p2-argument-1" HPOS="538" VPOS="861" WIDTH="487" HEIGHT="82" TAGREFS="LT5" BASELINE="538 919 1025 916">
            <Shape>
              <Polygon POINTS="538 861 662 861 687 868 1025 866 1025 941 687 943 662 923 538 923"/>
            </Shape>
            <String CONTENT="The Argument." HPOS="538" VPOS="861" WIDTH="487" HEIGHT="82"/>
          </TextLine>
          <TextLine ID="p2-argument-2" HPOS="535" VPOS="957" WIDTH="715" HEIGHT="59" TAGREFS="LT2" BASELINE="536 1000 1250 996">
            <Shape>
              <Polygon POINTS="535 965 604 965 629 964 822 963 847 958 966 958 991 958 1157 957 1180 957 1249 957 1250 1001 1181 1001 1158 1014 992 1015 967 1015 848 1015 823 1015 630 1016 605 1003 536 1003"/>
            </Shape>
            <String CONTENT="HE ingenious Iſaura, learning her" HPOS="535" VPOS="957" WIDTH="715" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p2-argument-3" HPOS="536" VPOS="1014" WIDTH="729" HEIGHT="49" TAGREFS="LT2" BASELINE="536 1059 1265 1055">
            <Shape>
              <Polygon POINTS="536 1019 687 1018 705 1018 823 1018 842 1033 879 1033 895 1017 964 1017 980 1033 1017 1032 1034 1016 1084 1016 1100 1015 1191 1014 1208 1015 1265 1015 1265 1059 1208 1059 1191 1059 1100 1060 1084 1060 1034 1060 1017 1060 980 1061 964 1062 895 1062 879 1061 842 1061 823 1062 705 1062 687 1062 536 1063"/>
            </Shape>
            <String CONTENT="Father’s Trade as faſt as he loſes his" HPOS="536" VPOS="1014" WIDTH="729" HEIGHT="49"/>
          </TextLine>
          <TextLine ID="p2-argument-4" HPOS="533" VPOS="1073" WIDTH="733" HEIGHT="63" TAGREFS="LT2" BASELINE="533 1118 1266 1114">
            <Shape>
              <Polygon POINTS="533 1084 638 1084 658 1078 781 1077 801 1077 855 1076 873 1077 995 1077 1015 1090 1065 1090 1081 1074 1266 1073 1266 1118 1081 1119 1065 1119 1015 1119 995 1134 873 1134 855 1133 801 1134 781 1121 658 1122 638 1136 533 1136"/>
            </Shape>
            <String CONTENT="Eyes, makes by Night an Aſtrolabe" HPOS="533" VPOS="1073" WIDTH="733" HEIGHT="63"/>
          </TextLine>
          <TextLine ID="p2-argument-5" HPOS="536" VPOS="1134" WIDTH="733" HEIGHT="54" TAGREFS="LT2" BASELINE="537 1177 1269 1173">
            <Shape>
              <Polygon POINTS="536 1136 586 1136 593 1137 706 1136 725 1136 799 1136 814 1135 882 1134 899 1135 956 1135 973 1140 1095 1139 1111 1147 1156 1147 1171 1140 1212 1139 1229 1139 1268 1139 1269 1177 1230 1177 1213 1178 1172 1179 1157 1178 1112 1178 1096 1178 974 1179 957 1179 900 1179 883 1179 815 1180 800 1180 726 1180 707 1187 594 1188 587 1181 537 1181"/>
            </Shape>
            <String CONTENT="of Braſs, and ſets his Name to it. A" HPOS="536" VPOS="1134" WIDTH="733" HEIGHT="54"/>
          </TextLine>
          <TextLine ID="p2-argument-6" HPOS="305" VPOS="1192" WIDTH="958" HEIGHT="63" TAGREFS="LT2" BASELINE="305 1238 1263 1232">
            <Shape>
              <Polygon POINTS="305 1202 462 1201 487 1197 537 1196 557 1202 680 1201 706 1195 836 1194 859 1193 921 1193 942 1194 1161 1193 1189 1192 1263 1192 1263 1236 1189 1236 1161 1243 942 1244 921 1238 859 1238 836 1238 706 1239 680 1245 557 1246 537 1241 487 1242 462 1254 305 1255"/>
            </Shape>
            <String CONTENT="Captain of Venice, bound for Alexandria, and" HPOS="305" VPOS="1192" WIDTH="958" HEIGHT="63"/>
          </TextLine>
          <TextLine ID="p2-argument-7" HPOS="305" VPOS="1251" WIDTH="961" HEIGHT="60" TAGREFS="LT2" BASELINE="305 1297 1266 1291">
            <Shape>
              <Polygon POINTS="305 1257 433 1256 446 1270 514 1269 526 1254 636 1254 651 1254 791 1253 804 1254 858 1253 870 1269 894 1269 905 1257 1027 1256 1040 1251 1114 1251 1126 1268 1150 1268 1161 1252 1266 1251 1266 1301 1161 1302 1150 1296 1126 1296 1114 1295 1040 1295 1027 1296 905 1297 894 1297 870 1297 858 1310 804 1311 791 1298 651 1299 636 1299 526 1299 514 1300 446 1301 433 1300 305 1301"/>
            </Shape>
            <String CONTENT="driven out of his Courſe by a Storm and a Pilot," HPOS="305" VPOS="1251" WIDTH="961" HEIGHT="60"/>
          </TextLine>
          <TextLine ID="p2-argument-8" HPOS="304" VPOS="1311" WIDTH="964" HEIGHT="51" TAGREFS="LT2" BASELINE="305 1356 1268 1350">
            <Shape>
              <Polygon POINTS="304 1315 382 1314 400 1315 493 1315 513 1314 578 1314 599 1313 816 1312 837 1312 981 1312 1003 1313 1077 1312 1095 1311 1160 1311 1179 1315 1267 1315 1268 1354 1180 1354 1161 1355 1096 1355 1078 1356 1004 1357 982 1362 838 1362 817 1357 600 1358 579 1358 514 1358 494 1359 401 1359 383 1358 305 1359"/>
            </Shape>
            <String CONTENT="will have the Inſtrument aboard, and the Ma¬" HPOS="304" VPOS="1311" WIDTH="964" HEIGHT="51"/>
          </TextLine>
          <TextLine ID="p2-argument-9" HPOS="304" VPOS="1370" WIDTH="895" HEIGHT="59" TAGREFS="LT2" BASELINE="304 1415 1199 1409">
            <Shape>
              <Polygon POINTS="304 1375 373 1374 380 1374 474 1374 483 1379 524 1378 536 1373 610 1373 618 1378 649 1378 658 1373 774 1372 783 1371 954 1370 962 1376 1006 1376 1013 1370 1078 1370 1086 1371 1199 1370 1199 1414 1086 1415 1078 1414 1013 1414 1006 1414 962 1414 954 1428 783 1429 774 1416 658 1417 649 1417 618 1417 610 1417 536 1417 524 1423 483 1424 474 1418 380 1418 373 1418 304 1419"/>
            </Shape>
            <String CONTENT="ker with it; and is much ſurpriz’d in the latter." HPOS="304" VPOS="1370" WIDTH="895" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p2-argument-10" HPOS="351" VPOS="1428" WIDTH="917" HEIGHT="61" TAGREFS="LT2" BASELINE="351 1473 1268 1468">
            <Shape>
              <Polygon POINTS="351 1432 427 1432 445 1436 552 1435 567 1436 598 1436 614 1432 726 1431 742 1444 810 1444 826 1431 876 1430 885 1444 935 1444 951 1431 1016 1430 1030 1435 1133 1435 1147 1429 1268 1428 1268 1478 1147 1479 1133 1473 1030 1473 1016 1474 951 1475 935 1473 885 1473 876 1475 826 1476 810 1475 742 1475 726 1475 614 1476 598 1475 567 1475 552 1488 445 1489 427 1477 351 1477"/>
            </Shape>
            <String CONTENT="The Story is taken out of an old Latin Book," HPOS="351" VPOS="1428" WIDTH="917" HEIGHT="61"/>
          </TextLine>
          <TextLine ID="p2-argument-11" HPOS="305" VPOS="1488" WIDTH="960" HEIGHT="59" TAGREFS="LT2" BASELINE="306 1533 1265 1527">
            <Shape>
              <Polygon POINTS="305 1498 453 1497 477 1505 515 1504 538 1491 658 1491 682 1490 736 1490 760 1505 834 1505 861 1489 1082 1488 1109 1504 1133 1504 1157 1493 1264 1492 1265 1531 1158 1532 1134 1532 1110 1532 1083 1538 862 1539 835 1534 761 1534 737 1547 683 1547 659 1535 539 1535 516 1535 478 1536 454 1536 306 1537"/>
            </Shape>
            <String CONTENT="written at Padua by one Gaudentius, a Frier." HPOS="305" VPOS="1488" WIDTH="960" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p2-argument-12" HPOS="306" VPOS="1545" WIDTH="963" HEIGHT="53" TAGREFS="LT2" BASELINE="306 1592 1269 1586">
            <Shape>
              <Polygon POINTS="306 1551 382 1550 404 1551 519 1550 542 1566 602 1566 621 1550 686 1549 706 1549 875 1548 897 1563 998 1563 1021 1546 1095 1546 1115 1547 1179 1546 1201 1545 1269 1545 1269 1589 1201 1589 1179 1590 1115 1591 1095 1590 1021 1590 998 1598 897 1598 875 1592 706 1593 686 1593 621 1594 602 1594 542 1594 519 1594 404 1595 382 1595 306 1596"/>
            </Shape>
            <String CONTENT="The Faults are the Author’s own; and ſhe de¬" HPOS="306" VPOS="1545" WIDTH="963" HEIGHT="53"/>
          </TextLine>
          <TextLine ID="p2-argument-13" HPOS="306" VPOS="1606" WIDTH="833" HEIGHT="59" TAGREFS="LT2" BASELINE="306 1651 1139 1646">
            <Shape>
              <Polygon POINTS="306 1611 388 1610 398 1611 478 1611 486 1609 577 1608 586 1625 623 1625 632 1608 714 1607 723 1623 797 1623 805 1608 883 1607 892 1621 1017 1620 1024 1606 1139 1606 1139 1650 1024 1650 1017 1651 892 1652 883 1651 805 1652 797 1665 723 1665 714 1652 632 1653 623 1653 586 1653 577 1653 486 1654 478 1655 398 1655 388 1655 306 1656"/>
            </Shape>
            <String CONTENT="ſires that ſuch as find any will return them." HPOS="306" VPOS="1606" WIDTH="833" HEIGHT="59"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p2-note" HPOS="103" VPOS="1077" WIDTH="181" HEIGHT="122" TAGREFS="BT9">
          <Shape>
            <Polygon POINTS="103 1078 283 1077 284 1198 104 1199"/>
          </Shape>
          <TextLine ID="p2-note-1" HPOS="110" VPOS="1083" WIDTH="141" HEIGHT="39" TAGREFS="LT2" BASELINE="110 1115 251 1114">
            <Shape>
              <Polygon POINTS="110 1084 177 1083 181 1088 213 1088 219 1088 251 1088 251 1117 219 1117 213 1122 181 1122 177 1116 110 1117"/>
            </Shape>
            <String CONTENT="That is, in" HPOS="110" VPOS="1083" WIDTH="141" HEIGHT="39"/>
          </TextLine>
          <TextLine ID="p2-note-2" HPOS="109" VPOS="1122" WIDTH="168" HEIGHT="38" TAGREFS="LT2" BASELINE="109 1153 277 1152">
            <Shape>
              <Polygon POINTS="109 1123 157 1122 163 1122 253 1122 258 1134 277 1134 277 1155 258 1155 253 1160 163 1160 157 1155 109 1156"/>
            </Shape>
            <String CONTENT="the Greek, a" HPOS="109" VPOS="1122" WIDTH="168" HEIGHT="38"/>
          </TextLine>
          <TextLine ID="p2-note-3" HPOS="110" VPOS="1159" WIDTH="163" HEIGHT="34" TAGREFS="LT2" BASELINE="111 1191 273 1190">
            <Shape>
              <Polygon POINTS="110 1160 272 1159 273 1192 111 1193"/>
            </Shape>
            <String CONTENT="Star-Taker." HPOS="110" VPOS="1159" WIDTH="163" HEIGHT="34"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p2-tailpiece" HPOS="706" VPOS="1719" WIDTH="168" HEIGHT="168" TAGREFS="BT6">
          <Shape>
            <Polygon POINTS="706 1720 873 1719 874 1886 707 1887"/>
          </Shape>
        </TextBlock>
        <TextBlock ID="p2-catch" HPOS="1209" VPOS="1885" WIDTH="119" HEIGHT="52" TAGREFS="BT10">
          <Shape>
            <Polygon POINTS="1209 1885 1328 1885 1328 1937 1209 1937"/>
          </Shape>
          <TextLine ID="p2-catch-1" HPOS="1215" VPOS="1891" WIDTH="107" HEIGHT="40" TAGREFS="LT2" BASELINE="1215 1927 1322 1927">
            <Shape>
              <Polygon POINTS="1215 1891 1322 1891 1322 1931 1215 1931"/>
            </Shape>
            <String CONTENT="ACT" HPOS="1215" VPOS="1891" WIDTH="107" HEIGHT="40"/>
          </TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
