<?xml version='1.0' encoding='UTF-8'?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v4# http://www.loc.gov/standards/alto/v4/alto-4-2.xsd">
  <Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation>
      <fileName>isaura-p3.jpg</fileName>
    </sourceImageInformation>
  </Description>
  <Tags>
    <OtherTag ID="BT1" LABEL="NumberingZone:page" DESCRIPTION="block type NumberingZone:page"/>
    <OtherTag ID="LT2" LABEL="DefaultLine" DESCRIPTION="line type DefaultLine"/>
    <OtherTag ID="BT3" LABEL="RunningTitleZone" DESCRIPTION="block type RunningTitleZone"/>
    <OtherTag ID="BT4" LABEL="GraphicZone:ornamentation" DESCRIPTION="block type GraphicZone:ornamentation"/>
    <OtherTag ID="BT5" LABEL="DropCapitalZone" DESCRIPTION="block type DropCapitalZone"/>
    <OtherTag ID="LT6" LABEL="DropCapitalLine" DESCRIPTION="line type DropCapitalLine"/>
    <OtherTag ID="BT7" LABEL="MainZone" DESCRIPTION="block type MainZone"/>
    <OtherTag ID="LT8" LABEL="HeadingLine" DESCRIPTION="line type HeadingLine"/>
    <OtherTag ID="BT9" LABEL="QuireMarksZone:signature" DESCRIPTION="block type QuireMarksZone:signature"/>
    <OtherTag ID="BT10" LABEL="QuireMarksZone:catchwords" DESCRIPTION="block type QuireMarksZone:catchwords"/>
  </Tags>
  <Layout>
    <Page ID="p3" PHYSICAL_IMG_NR="3" PRINTED_IMG_NR="3" WIDTH="1500" HEIGHT="2160">
      <PrintSpace HPOS="0" VPOS="0" WIDTH="1500" HEIGHT="2160">
        <TextBlock ID="p3-number" HPOS="1220" VPOS="159" WIDTH="35" HEIGHT="53" TAGREFS="BT1">
          <Shape>
            <Polygon POINTS="1220 159 1255 159 1255 212 1220 212"/>
          </Shape>
          <TextLine ID="p3-number-1" HPOS="1226" VPOS="165" WIDTH="23" HEIGHT="41" TAGREFS="LT2" BASELINE="1226 192 1249 192">
            <Shape>
              <Polygon POINTS="1226 165 1249 165 1249 206 1226 206"/>
            </Shape>
            <String CONTENT="3" HPOS="1226" VPOS="165" WIDTH="23" HEIGHT="41"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p3-running" HPOS="554" VPOS="144" WIDTH="312" HEIGHT="56" TAGREFS="BT3">
          <Shape>
            <Polygon POINTS="554 144 866 145 866 200 554 199"/>
          </Shape>
          <TextLine ID="p3-running-1" HPOS="560" VPOS="150" WIDTH="300" HEIGHT="44" TAGREFS="LT2" BASELINE="560 189 860 190">
            <Shape>
              <Polygon POINTS="560 150 860 151 860 194 560 193"/>
            </Shape>
            <String CONTENT="ISAURA." HPOS="560" VPOS="150" WIDTH="300" HEIGHT="44"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p3-headpiece" HPOS="187" VPOS="260" WIDTH="1061" HEIGHT="204" TAGREFS="BT4">
          <Shape>
            <Polygon POINTS="188 260 1248 264 1247 464 187 460"/>
          </Shape>
        </TextBlock>
        <TextBlock ID="p3-initial" HPOS="185" VPOS="787" WIDTH="219" HEIGHT="219" TAGREFS="BT5">
          <Shape>
            <Polygon POINTS="186 787 404 788 403 1006 185 1005"/>
          </Shape>
          <TextLine ID="p3-initial-1" HPOS="185" VPOS="787" WIDTH="219" HEIGHT="219" TAGREFS="LT6" BASELINE="185 1005 403 1006">
            <Shape>
              <Polygon POINTS="186 787 404 788 403 1006 185 1005"/>
            </Shape>
            <String CONTENT="N" HPOS="185" VPOS="787" WIDTH="219" HEIGHT="219"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p3-main" HPOS="172" VPOS="529" WIDTH="1082" HEIGHT="1290" TAGREFS="BT7">
          <Shape>
            <Polygon POINTS="177 529 1254 533 1249 1819 172 1815"/>
          </Shape>
          <TextLine ID="p3-main-1" HPOS="431" VPOS="536" WIDTH="565" HEIGHT="59" TAGREFS="LT8" BASELINE="431 588 996 590">
            <Shape>
              <Polygon POINTS="431 536 591 536 617 539 659 539 688 538 927 539 954 541 996 541 996 595 954 595 927 594 688 593 659 593 617 593 591 592 431 592"/>
            </Shape>
            <String CONTENT="ACT I. SCENE I." HPOS="431" VPOS="536" WIDTH="565" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p3-main-2" HPOS="315" VPOS="648" WIDTH="801" HEIGHT="57" TAGREFS="LT2" BASELINE="315 686 1115 689">
            <Shape>
              <Polygon POINTS="315 653 354 654 364 648 455 648 464 665 552 665 562 649 616 650 622 651 774 651 780 660 818 660 825 648 995 649 1002 651 1116 651 1115 705 1001 705 994 704 824 703 818 691 780 691 773 693 621 693 615 692 561 691 552 703 464 703 454 702 363 702 354 690 315 689"/>
            </Shape>
            <String CONTENT="A Shop upon the Harbour at Syracuſe. Night." HPOS="315" VPOS="648" WIDTH="801" HEIGHT="57"/>
          </TextLine>
          <TextLine ID="p3-main-3" HPOS="620" VPOS="733" WIDTH="186" HEIGHT="34" TAGREFS="LT8" BASELINE="620 764 806 764">
            <Shape>
              <Polygon POINTS="620 733 806 733 806 767 620 767"/>
            </Shape>
            <String CONTENT="ISAURA." HPOS="620" VPOS="733" WIDTH="186" HEIGHT="34"/>
          </TextLine>
          <TextLine ID="p3-main-4" HPOS="417" VPOS="782" WIDTH="802" HEIGHT="59" TAGREFS="LT2" BASELINE="417 822 1219 825">
            <Shape>
              <Polygon POINTS="417 785 512 785 519 782 630 783 640 784 705 784 715 787 850 787 860 784 925 785 934 784 1007 784 1019 784 1147 784 1154 784 1219 785 1219 829 1154 828 1147 841 1019 841 1007 828 934 828 925 829 860 828 850 833 715 833 705 828 640 828 630 840 519 839 512 825 417 825"/>
            </Shape>
            <String CONTENT="OW ſleeps the Town; the idle Galley lies" HPOS="417" VPOS="782" WIDTH="802" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p3-main-5" HPOS="415" VPOS="841" WIDTH="819" HEIGHT="58" TAGREFS="LT2" BASELINE="415 881 1234 884">
            <Shape>
              <Polygon POINTS="415 847 468 847 475 842 637 843 648 842 838 842 847 841 966 842 973 842 1234 843 1234 894 973 893 966 887 847 886 838 899 648 899 637 893 475 892 468 886 415 886"/>
            </Shape>
            <String CONTENT="At Andior, dreaming of her Merchandiſe;" HPOS="415" VPOS="841" WIDTH="819" HEIGHT="58"/>
          </TextLine>
          <TextLine ID="p3-main-6" HPOS="414" VPOS="899" WIDTH="832" HEIGHT="59" TAGREFS="LT2" BASELINE="414 940 1245 943">
            <Shape>
              <Polygon POINTS="415 899 717 900 723 901 882 901 888 907 1246 909 1245 952 887 950 881 958 722 958 716 951 414 950"/>
            </Shape>
            <String CONTENT="And I, that have no Ship, nor Leave to roam," HPOS="414" VPOS="899" WIDTH="832" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p3-main-7" HPOS="416" VPOS="959" WIDTH="829" HEIGHT="57" TAGREFS="LT2" BASELINE="416 999 1245 1002">
            <Shape>
              <Polygon POINTS="416 963 470 963 477 974 541 974 551 959 625 960 631 959 694 959 701 960 766 960 776 964 943 965 952 960 1068 960 1076 974 1114 974 1120 961 1245 962 1245 1006 1120 1005 1114 1005 1076 1005 1068 1004 952 1004 943 1004 776 1003 766 1004 701 1004 694 1004 631 1004 625 1004 551 1003 541 1016 477 1016 470 1003 416 1003"/>
            </Shape>
            <String CONTENT="Sit up, and file the Heavens down at home." HPOS="416" VPOS="959" WIDTH="829" HEIGHT="57"/>
          </TextLine>
          <TextLine ID="p3-main-8" HPOS="568" VPOS="1044" WIDTH="286" HEIGHT="35" TAGREFS="LT8" BASELINE="568 1075 854 1076">
            <Shape>
              <Polygon POINTS="568 1044 854 1045 854 1079 568 1078"/>
            </Shape>
            <String CONTENT="BALDASSAR." HPOS="568" VPOS="1044" WIDTH="286" HEIGHT="35"/>
          </TextLine>
          <TextLine ID="p3-main-9" HPOS="182" VPOS="1092" WIDTH="793" HEIGHT="60" TAGREFS="LT2" BASELINE="182 1133 975 1136">
            <Shape>
              <Polygon POINTS="182 1093 301 1093 313 1092 436 1093 447 1100 465 1100 474 1093 576 1093 584 1094 649 1095 658 1100 774 1100 783 1095 881 1095 887 1095 975 1096 975 1140 887 1139 881 1139 783 1139 774 1152 658 1152 649 1139 584 1138 576 1138 474 1138 465 1138 447 1138 436 1143 313 1142 301 1150 182 1150"/>
            </Shape>
            <String CONTENT="Iſaura, Child, I ſmell the Lamp burn low:" HPOS="182" VPOS="1092" WIDTH="793" HEIGHT="60"/>
          </TextLine>
          <TextLine ID="p3-main-10" HPOS="182" VPOS="1152" WIDTH="792" HEIGHT="59" TAGREFS="LT2" BASELINE="182 1192 974 1195">
            <Shape>
              <Polygon POINTS="182 1152 298 1152 307 1156 385 1157 393 1158 424 1158 434 1153 514 1153 521 1169 601 1169 610 1170 670 1170 678 1158 906 1159 914 1154 974 1154 974 1199 914 1199 906 1211 678 1210 670 1198 610 1198 601 1210 521 1210 514 1197 434 1197 424 1197 393 1197 385 1197 307 1196 298 1196 182 1196"/>
            </Shape>
            <String CONTENT="What Star is that you are tormenting ſo?" HPOS="182" VPOS="1152" WIDTH="792" HEIGHT="59"/>
          </TextLine>
          <TextLine ID="p3-main-11" HPOS="618" VPOS="1239" WIDTH="186" HEIGHT="34" TAGREFS="LT8" BASELINE="618 1270 804 1270">
            <Shape>
              <Polygon POINTS="618 1239 804 1239 804 1273 618 1273"/>
            </Shape>
            <String CONTENT="ISAURA." HPOS="618" VPOS="1239" WIDTH="186" HEIGHT="34"/>
          </TextLine>
          <TextLine ID="p3-main-12" HPOS="180" VPOS="1287" WIDTH="772" HEIGHT="60" TAGREFS="LT2" BASELINE="180 1327 952 1330">
            <Shape>
              <Polygon POINTS="180 1291 351 1292 362 1292 428 1292 439 1294 500 1294 511 1287 629 1288 639 1305 663 1305 672 1293 764 1293 771 1301 840 1301 848 1289 952 1290 952 1347 848 1346 840 1332 771 1332 764 1332 672 1332 663 1333 639 1333 629 1333 511 1332 500 1333 439 1333 428 1332 362 1332 351 1338 180 1337"/>
            </Shape>
            <String CONTENT="Arcturus, Sir. He ſtands a Hair too high." HPOS="180" VPOS="1287" WIDTH="772" HEIGHT="60"/>
          </TextLine>
          <TextLine ID="p3-main-13" HPOS="567" VPOS="1373" WIDTH="286" HEIGHT="35" TAGREFS="LT8" BASELINE="567 1404 853 1405">
            <Shape>
              <Polygon POINTS="567 1373 853 1374 853 1408 567 1407"/>
            </Shape>
            <String CONTENT="BALDASSAR." HPOS="567" VPOS="1373" WIDTH="286" HEIGHT="35"/>
          </TextLine>
          <TextLine ID="p3-main-14" HPOS="182" VPOS="1421" WIDTH="1005" HEIGHT="62" TAGREFS="LT2" BASELINE="182 1462 1187 1466">
            <Shape>
              <Polygon POINTS="182 1421 286 1421 293 1422 409 1423 417 1423 482 1423 490 1422 603 1422 613 1424 709 1424 718 1423 818 1423 825 1437 895 1438 903 1424 1019 1424 1026 1426 1091 1426 1102 1425 1187 1426 1187 1483 1102 1482 1091 1470 1026 1470 1019 1468 903 1468 895 1469 825 1468 818 1468 718 1468 709 1468 613 1468 603 1473 490 1473 482 1467 417 1467 409 1467 293 1466 286 1466 182 1466"/>
            </Shape>
            <String CONTENT="Then mend the Braſs; thou canſt not mend the Sky." HPOS="182" VPOS="1421" WIDTH="1005" HEIGHT="62"/>
          </TextLine>
          <TextLine ID="p3-main-15" HPOS="340" VPOS="1502" WIDTH="746" HEIGHT="57" TAGREFS="LT2" BASELINE="340 1540 1086 1542">
            <Shape>
              <Polygon POINTS="341 1507 443 1507 449 1505 658 1506 667 1502 922 1503 930 1521 1006 1521 1015 1515 1086 1515 1086 1546 1015 1546 1006 1559 930 1559 921 1553 666 1552 657 1544 448 1543 442 1544 340 1544"/>
            </Shape>
            <String CONTENT="Enter Tramontin and Plummet, very wet." HPOS="340" VPOS="1502" WIDTH="746" HEIGHT="57"/>
          </TextLine>
          <TextLine ID="p3-main-16" HPOS="586" VPOS="1586" WIDTH="248" HEIGHT="35" TAGREFS="LT8" BASELINE="586 1616 834 1617">
            <Shape>
              <Polygon POINTS="586 1586 834 1587 834 1621 586 1620"/>
            </Shape>
            <String CONTENT="PLUMMET." HPOS="586" VPOS="1586" WIDTH="248" HEIGHT="35"/>
          </TextLine>
          <TextLine ID="p3-main-17" HPOS="229" VPOS="1634" WIDTH="1014" HEIGHT="60" TAGREFS="LT2" BASELINE="229 1674 1243 1678">
            <Shape>
              <Polygon POINTS="229 1634 342 1635 360 1635 504 1635 525 1634 564 1634 573 1636 645 1637 665 1635 714 1635 734 1636 878 1636 899 1652 960 1652 980 1652 1040 1652 1060 1636 1243 1637 1243 1694 1060 1693 1040 1680 980 1680 960 1680 899 1680 878 1686 734 1686 714 1679 665 1679 645 1681 573 1680 564 1678 525 1678 504 1692 360 1692 342 1679 229 1678"/>
            </Shape>
            <String CONTENT="Good People, if this be Candia, we are expected;" HPOS="229" VPOS="1634" WIDTH="1014" HEIGHT="60"/>
          </TextLine>
          <TextLine ID="p3-main-18" HPOS="181" VPOS="1692" WIDTH="1062" HEIGHT="61" TAGREFS="LT2" BASELINE="181 1733 1243 1737">
            <Shape>
              <Polygon POINTS="181 1692 220 1692 227 1697 259 1697 273 1692 322 1693 335 1694 554 1694 570 1710 631 1711 648 1710 708 1710 724 1696 831 1696 848 1696 922 1697 936 1695 975 1695 982 1701 1014 1701 1028 1696 1077 1696 1092 1696 1243 1697 1243 1747 1092 1746 1077 1740 1028 1740 1014 1740 982 1740 975 1739 936 1739 922 1741 848 1740 831 1753 724 1753 708 1738 648 1738 631 1739 570 1738 554 1743 335 1743 322 1737 273 1736 259 1736 227 1736 220 1736 181 1736"/>
            </Shape>
            <String CONTENT="if it be Alexandria, we are early; and if it be neither," HPOS="181" VPOS="1692" WIDTH="1062" HEIGHT="61"/>
          </TextLine>
          <TextLine ID="p3-main-19" HPOS="181" VPOS="1752" WIDTH="1063" HEIGHT="60" TAGREFS="LT2" BASELINE="181 1792 1243 1796">
            <Shape>
              <Polygon POINTS="182 1757 200 1757 216 1752 278 1752 293 1752 358 1753 375 1753 498 1753 514 1752 641 1753 658 1769 764 1769 780 1770 851 1770 866 1754 937 1755 954 1755 1101 1755 1116 1753 1244 1754 1243 1799 1115 1798 1100 1812 953 1812 936 1799 865 1798 850 1798 779 1798 763 1811 657 1811 640 1797 513 1796 497 1797 374 1797 357 1797 292 1796 277 1809 215 1809 199 1795 181 1795"/>
            </Shape>
            <String CONTENT="I lay the whole Blame upon our late worthy Aſtro¬" HPOS="181" VPOS="1752" WIDTH="1063" HEIGHT="60"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p3-signature" HPOS="668" VPOS="1816" WIDTH="86" HEIGHT="50" TAGREFS="BT9">
          <Shape>
            <Polygon POINTS="668 1816 754 1816 754 1866 668 1866"/>
          </Shape>
          <TextLine ID="p3-signature-1" HPOS="674" VPOS="1822" WIDTH="74" HEIGHT="38" TAGREFS="LT2" BASELINE="674 1857 748 1857">
            <Shape>
              <Polygon POINTS="674 1822 713 1822 722 1832 748 1832 748 1860 722 1860 713 1860 674 1860"/>
            </Shape>
            <String CONTENT="A 2" HPOS="674" VPOS="1822" WIDTH="74" HEIGHT="38"/>
          </TextLine>
        </TextBlock>
        <TextBlock ID="p3-catch" HPOS="1144" VPOS="1812" WIDTH="104" HEIGHT="63" TAGREFS="BT10">
          <Shape>
            <Polygon POINTS="1144 1812 1248 1813 1248 1875 1144 1874"/>
          </Shape>
          <TextLine ID="p3-catch-1" HPOS="1150" VPOS="1818" WIDTH="92" HEIGHT="51" TAGREFS="LT2" BASELINE="1150 1858 1242 1859">
            <Shape>
              <Polygon POINTS="1150 1818 1242 1819 1242 1869 1150 1868"/>
            </Shape>
            <String CONTENT="labe," HPOS="1150" VPOS="1818" WIDTH="92" HEIGHT="51"/>
          </TextLine>
        </TextBlock>
      </PrintSpace>
    </Page>
  </Layout>
</alto>
